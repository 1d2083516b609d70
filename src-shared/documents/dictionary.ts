import type { z } from 'zod';
import { fields, integer, list, text } from './fields';

const expressions = text.optional().meta({
  description: 'What the entry means to rules, separated by commas. Without any, it yields unused(…).',
  examples: ['greeting(hello)'],
});

const word = fields(
  {
    word: text.optional().describe('One token, without spaces. It matches in any case.'),
    expressions,
    frequency: integer.optional().describe('Has no effect.'),
  },
  ['expressions'],
);

const phrase = fields(
  {
    phrase: text.optional().describe('Words with single spaces between them. It matches once in an input.'),
    expressions,
  },
  ['expressions'],
);

const regEx = fields(
  {
    regEx: text
      .optional()
      .describe('A Java regular expression that must match one whole token. Case counts.'),
    expressions,
  },
  ['expressions'],
);

export const dictionary = fields({
  lang: text.optional().meta({
    description: 'If set, the dictionary applies only while the property "lang" (by default "en") is this.',
    examples: ['en', 'de'],
  }),
  words: list(word).describe('Single words. Of two that differ only in case, the last wins.'),
  phrases: list(phrase).describe('Runs of words that mean something together.'),
  regExs: list(regEx).describe('Patterns for tokens, such as order numbers.'),
});

export type DictionaryContent = z.infer<typeof dictionary>;
