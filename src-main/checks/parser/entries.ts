// The entries of a dictionary, and the mistakes that show in one dictionary alone.
import { trim } from '#main/engine/expressions/trim';
import { foldCase } from '#main/engine/parser/dictionaries/fold-case';
import type { Document } from '#shared/documents/kinds';
import type { Finding } from '#shared/problems/problem';
import { inside, type Source } from '#shared/problems/source';
import { cached } from '../cached';
import { eachOfKind } from '../family';
import { changeTo, spanning, warning } from '../warning';

/** A word or a phrase. */
export interface Entry {
  readonly text: string;
  readonly expressions: string;
  readonly field: 'word' | 'phrase';
  readonly position: number;
  readonly dictionary: Document<'dictionary'>;
}

export const entriesOf = cached(
  (dictionary: Document<'dictionary'>): Record<'words' | 'phrases', Entry[]> => {
    const read = (field: Entry['field'], list: readonly Partial<Record<string, unknown>>[]): Entry[] =>
      list.flatMap(({ [field]: text, expressions }, position) =>
        typeof text === 'string' && trim(text)
          ? { text: trim(text), expressions: (expressions ?? '') as string, field, position, dictionary }
          : [],
      );
    return {
      words: read('word', dictionary.content.words),
      phrases: read('phrase', dictionary.content.phrases),
    };
  },
);

function rowOf({ dictionary, field, position }: Entry): Source {
  return { file: dictionary.file, path: [`${field}s`, position] };
}

export function placeOf(entry: Entry): Source {
  return inside(rowOf(entry), entry.field);
}

/** Words match in any case, while phrases that differ in case are different phrases. */
export function keyOf({ field, text }: Entry): string {
  return field === 'word' ? foldCase(text) : text;
}

export const entryMistakes = eachOfKind('dictionary', (dictionary) => {
  const { words, phrases } = entriesOf(dictionary);
  return [
    ...words.flatMap((word) => spaceInWord(word) ?? []),
    ...phrases.flatMap((phrase) => oddPhrase(phrase) ?? []),
    ...duplicates([...words].reverse(), 'last'),
    ...duplicates(phrases, 'first'),
    ...dictionary.content.regExs.flatMap(({ regEx = '', expressions = '' }, at) => {
      const source = { file: dictionary.file, path: ['regExs', at] };
      return [
        spaceInRegex(regEx, inside(source, 'regEx')),
        capture(expressions, inside(source, 'expressions')),
      ].flatMap((finding) => finding ?? []);
    }),
  ];
});

function spaceInWord(word: Entry): Finding | undefined {
  if (!word.text.includes(' ')) return undefined;
  const { file, content } = word.dictionary;
  const target = { file, path: ['phrases', content.phrases.length] };
  return warning(
    'space-in-word',
    placeOf(word),
    'The parser splits the input at spaces, so this word never matches. Make it a phrase.',
    {
      title: 'Make it a phrase',
      edits: [
        { kind: 'rename-key', source: placeOf(word), key: 'phrase' },
        { kind: 'remove', source: inside(rowOf(word), 'frequency') },
        ...(content.phrases.length > 0
          ? []
          : [{ kind: 'set', source: { file, path: ['phrases'] }, value: [] } as const]),
        { kind: 'move', source: rowOf(word), to: target.path },
      ],
    },
  );
}

function oddPhrase(phrase: Entry): Finding | undefined {
  const source = placeOf(phrase);
  if (phrase.text.includes('  ')) {
    const message =
      'The parser collapses spaces in the input, so this phrase never matches. Use single spaces.';
    return warning('double-space', source, message, changeTo(source, phrase.text.replace(/ +/g, ' ')));
  }
  if (!/(^| )\*( |$)|\$\{.*\}/.test(phrase.text)) return undefined;
  const message =
    'Phrases have no wildcards or placeholders, so this one matches only as written. Keep the fixed words, and match the rest in a rule with unknown(*).';
  return warning('wildcard-in-phrase', source, message);
}

/** `entries` come in the order in which they win. */
function duplicates(entries: readonly Entry[], which: string): Finding[] {
  const winners = new Map<string, Entry>();
  return entries.flatMap((entry) => {
    const winner = winners.get(keyOf(entry));
    if (!winner) {
      winners.set(keyOf(entry), entry);
      return [];
    }
    const message = `"${entry.text}" is in this dictionary twice, and the ${which} one wins. Join their expressions in one entry.`;
    const removal = {
      title: 'Remove this entry',
      edits: [{ kind: 'remove', source: rowOf(entry) } as const],
    };
    return warning(
      'duplicate-entry',
      placeOf(entry),
      message,
      winner.expressions === entry.expressions ? removal : undefined,
    );
  });
}

function spaceInRegex(regEx: string, source: Source): Finding | undefined {
  // In comment mode and in a negative look-around, a space asks for nothing.
  if (/\(\?(?:[a-z]*x|<?!)/.test(regEx)) return undefined;
  // Classes and escapes are stepped over. An optional space does no harm.
  const parts = regEx.matchAll(/((?:\\s|\\? )(?![?*]|\{0))|\\.|\[(?:\\.|[^\]\\])*\]?/g);
  const space = [...parts].find(([, needed]) => needed);
  if (!space) return undefined;
  const message =
    'A regular expression sees one token at a time, so it never meets a space. Use a phrase instead.';
  return warning('space-in-regex', spanning(source, space.index, space[0].length), message);
}

function capture(expressions: string, source: Source): Finding | undefined {
  const found = /\$(?:\d|\{\w+\})/.exec(expressions);
  if (!found) return undefined;
  const message = `The parser has no captures, so ${found[0]} stays as written. Read the text from memory.current.input instead.`;
  return warning('capture-in-expression', spanning(source, found.index, found[0].length), message);
}
