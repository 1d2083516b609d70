// Templates know no language, so other spellings are evened out one by one, for the words that the file uses.
import { FOLDS, wordsOf } from '#shared/dialogues/words';
import { CUT } from './marks/mark';
import type { Plan, Table } from './plan';

/** They share one pattern, which runs in every turn. */
const MOST_COMPOUNDS = 500;

/** Calls to make on the cut message: `splitting` cuts it further, and `folding` gives words as they are compared. */
export function spellingCalls(
  { phrasings }: Plan,
  tables: readonly Table[],
): { splitting: string; folding: string } {
  const words = [
    ...phrasings.map(({ parts }) => parts.filter((part) => typeof part === 'string').join(' ')),
    ...tables.flatMap(({ names }) => [...names.keys()]),
  ].join(' ');
  const texts = [
    ...phrasings.map(({ listed }) => listed.text),
    ...tables.flatMap(({ rows }) =>
      rows.map(({ cells: [name], synonyms }) => `${name} ${synonyms.join(' ')}`),
    ),
  ];
  const heads = compoundHeads(texts, words).join('|');
  const replacements = [...FOLDS, ...compositions(words)].map(([from, to]) => `.replace('${from}', '${to}')`);
  return {
    splitting: heads && `.replaceAll('(?iu)${CUT}(${heads})', '${CUT}$1${CUT}${CUT}')`,
    folding: `.toUpperCase.toLowerCase${replacements.join('')}`,
  };
}

/** Patterns for the "what" of "whats", given "what's", unless the file also has a word "whats". */
function compoundHeads(texts: readonly string[], words: string): string[] {
  const joined = texts.filter((text) => /['’-]/.test(text));
  const compounds = [...new Set(joined.flatMap((text) => text.match(/(?<!\p{L})\p{L}+['’-]\p{L}+/gu) ?? []))];
  const known = new Set(compounds.length > 0 ? words.split(' ') : []);
  const heads = compounds
    .map(wordsOf)
    .filter((halves) => halves.length === 2 && !known.has(halves.join('')))
    .map(([head, tail]) => `${head}(?=${tail}${CUT})`);
  return [...new Set(heads)].slice(0, MOST_COMPOUNDS);
}

/** Some keyboards send a letter and its accent apart. */
function compositions(words: string): (readonly [string, string])[] {
  return [...new Set(words.match(/[\u00c0-\u052f\u1e00-\u1fff]/g))]
    .map((letter) => [letter.normalize('NFD'), letter] as const)
    .filter(([parts, letter]) => parts !== letter)
    .sort(([one], [other]) => other.length - one.length);
}
