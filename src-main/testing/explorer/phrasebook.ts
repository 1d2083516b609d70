// Things to type that the parser will read as a given expression.
import RandExp from 'randexp';
import type { Bot } from '#main/engine/compile/bot';
import {
  expressionsMatch,
  printExpression,
  readExpressions,
  type Expression,
} from '#main/engine/expressions/expression';
import { compileJavaRegex } from '#main/engine/java/regex';
import type { Document } from '#shared/documents/kinds';

/** Means nothing to any dictionary, and is too long for a typo of anything. */
export const GIBBERISH = 'qxzvwkjh';

const BUILT_IN_EXAMPLES: Partial<Record<string, string>> = {
  integer: '3',
  decimal: '2.5',
  time: '7:15',
  email: 'ann@example.com',
  ordinal_number: '2nd',
  punctuation: '?',
  unknown: GIBBERISH,
  '*': GIBBERISH,
};
const MARKS: Partial<Record<string, string>> = {
  exclamation_mark: '!',
  dot: '.',
  comma: ',',
  colon: ':',
  semicolon: ';',
};
const MOST_REPEATS = 3;

export interface Phrasebook {
  spell(wanted: Expression): string | undefined;
  /** One spelling for each thing that the dictionaries can mean. */
  readonly spellings: readonly string[];
}

export function phrasebookOf(bot: Bot, random: () => number): Phrasebook {
  const byMeaning = new Map<string, string>();
  const byName = new Map<string, { meaning: Expression; spelling: string }[]>();
  for (const document of bot.documents.values()) {
    if (document.kind !== 'dictionary') continue;
    for (const [spelling, expressions = ''] of entriesOf(document as Document<'dictionary'>, random)) {
      for (const meaning of readExpressions(expressions)) {
        if (!spelling || byMeaning.has(printExpression(meaning))) continue;
        byMeaning.set(printExpression(meaning), spelling);
        if (!byName.get(meaning.name)?.push({ meaning, spelling }))
          byName.set(meaning.name, [{ meaning, spelling }]);
      }
    }
  }
  return {
    spellings: [...new Set(byMeaning.values())],
    spell: (wanted) =>
      byMeaning.get(printExpression(wanted)) ??
      byName.get(wanted.name)?.find(({ meaning }) => expressionsMatch(wanted, meaning))?.spelling ??
      spellBuiltIn(wanted),
  };
}

function entriesOf(
  { content: { words, phrases, regExs } }: Document<'dictionary'>,
  random: () => number,
): (string | undefined)[][] {
  return [
    ...words.map(({ word, expressions }) => [word, expressions]),
    ...phrases.map(({ phrase, expressions }) => [phrase, expressions]),
    ...regExs.map(({ regEx = '', expressions }) => [exampleOf(regEx, random), expressions]),
  ];
}

function spellBuiltIn({ name, args: [argument] }: Expression): string | undefined {
  const example = Object.hasOwn(BUILT_IN_EXAMPLES, name) ? BUILT_IN_EXAMPLES[name] : undefined;
  if (!example || !argument || argument.name === '*') return example;
  if (name === 'punctuation') return Object.hasOwn(MARKS, argument.name) ? MARKS[argument.name] : example;
  if (name === 'time')
    return /^\d{1,8}$/.test(argument.name)
      ? new Date(Number(argument.name)).toISOString().slice(11, 19)
      : example;
  return name === 'ordinal_number' ? `${argument.name}th` : argument.name;
}

/** The library reads JavaScript's syntax, which is Java's for the patterns that people write, flags aside. */
function exampleOf(pattern: string, random: () => number): string | undefined {
  if ('error' in compileJavaRegex(pattern, { whole: true }) || /\{\d{4}/.test(pattern)) return undefined;
  try {
    const generator = new RandExp(pattern.replace(/\(\?[a-zA-Z]+\)/g, ''));
    generator.max = MOST_REPEATS;
    // A token has no spaces.
    generator.defaultRange.subtract(32, 47);
    generator.randInt = (from, to) => from + Math.floor(random() * (to - from + 1));
    return generator.gen();
  } catch {
    return undefined;
  }
}
