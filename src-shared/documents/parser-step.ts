// The settings of a parser step. They stand in the workflow, since the parser has no file of its own.
import { z } from 'zod';
import { fields, freeMap, isRecord, list, text } from './fields';

const LARGEST_INTEGER = 2 ** 31 - 1;

/** The server never refuses one of these: whatever does not read `true` is false. */
function setting(fallback: boolean): z.ZodType<boolean> {
  const read = (value: unknown): boolean =>
    value === '' ? fallback : value === true || (typeof value === 'string' && /^true$/i.test(value));
  return z.preprocess(read, z.boolean()).default(fallback);
}

/** Nor one of these: whatever is no positive whole number means the default. */
function count(fallback: number): z.ZodType<number> {
  const read = (value: unknown): number => {
    const number = typeof value === 'string' && /^\+?\d+$/.test(value.trim()) ? Number(value) : value;
    return typeof number === 'number' && number >= 1 && number <= LARGEST_INTEGER ? number : fallback;
  };
  return z.preprocess(read, z.int32().min(1)).default(fallback);
}

export const parserConfig = fields({
  includeUnknown: setting(true).describe('Whether a token that nothing knows yields unknown(…).'),
  includeUnused: setting(true).describe('Whether unused(…) is kept, which a stray word of a phrase yields.'),
  appendExpressions: setting(true).describe(
    'Whether to add to the expressions of an earlier parser step, rather than replace them.',
  ),
  maxInputTokens: count(200).describe('Later tokens are not parsed.'),
  maxSuggestions: count(1000).describe('The smaller of this and maxSolutions caps the readings examined.'),
  maxSolutions: count(100).describe('The smaller of this and maxSuggestions caps the readings examined.'),
});

export type ParserConfig = z.infer<typeof parserConfig>;

const NO_SETTINGS = fields({});

const lookupIfKnown = z
  .string('The server takes "lookupIfKnown" only as a text. Write "true" or "false", in double quotes.')
  .default('false')
  .meta({
    description: 'With "true", in quotes, tokens that a dictionary knows are corrected too.',
    examples: ['true', 'false'],
  });

const NORMALIZERS = {
  punctuation: {
    description: 'Sets punctuation marks apart as tokens, or removes them. Times and ordinals are spared.',
    config: fields({
      removePunctuation: setting(false).describe('Whether marks are replaced by spaces.'),
      punctuationRegexPattern: text
        .default('!?:.,;')
        .describe('The marks, written as the inside of a Java character class.'),
    }),
  },
  contractedWords: {
    description: 'Spells out English contractions: "don\'t" becomes "do not".',
    config: NO_SETTINGS,
  },
  specialCharacter: {
    description: 'Straightens quotes, spells out umlauts and removes accents.',
    config: NO_SETTINGS,
  },
  allowedCharacter: {
    description: 'Deletes everything but ASCII letters, digits, spaces and !?:;.,',
    config: NO_SETTINGS,
  },
};

const DICTIONARIES = {
  regular: {
    description: 'The words, phrases and regular expressions of a dictionary file.',
    config: fields({ uri: text.optional().describe('The file, such as "dictionaries/main.json".') }),
  },
  integer: { description: '42 yields integer(42).', config: NO_SETTINGS },
  decimal: { description: '1.5 and 1,5 yield decimal(1.5).', config: NO_SETTINGS },
  punctuation: { description: 'A lone ? yields punctuation(question_mark).', config: NO_SETTINGS },
  email: { description: 'An address yields email(…).', config: NO_SETTINGS },
  time: { description: '9:30 and 9h30 yield time(…), in milliseconds since midnight.', config: NO_SETTINGS },
  ordinalNumber: { description: '3rd and 3. yield ordinal_number(3).', config: NO_SETTINGS },
};

const CORRECTIONS = {
  levenshtein: {
    description: 'Proposes known words that are a few typing mistakes away.',
    config: fields({
      distance: count(2).describe('How many letters may be added, dropped, changed or swapped.'),
      maxCandidates: count(5).describe('How many words are proposed for a token, the nearest first.'),
      lookupIfKnown,
    }),
  },
  mergedTerms: {
    description: 'Splits a token made of known words. The pieces are alternatives, so only one counts.',
    config: NO_SETTINGS,
  },
  phonetic: { description: 'Proposes known words that sound alike.', config: fields({ lookupIfKnown }) },
};

/** The three lists of a parser's `extensions`. An entry's type is the prefix and then one of the names. */
export const EXTENSION_LISTS = {
  normalizer: { noun: 'normalizer', prefix: 'eddi://ai.labs.parser.normalizers.', types: NORMALIZERS },
  dictionaries: { noun: 'dictionary', prefix: 'eddi://ai.labs.parser.dictionaries.', types: DICTIONARIES },
  corrections: { noun: 'correction', prefix: 'eddi://ai.labs.parser.corrections.', types: CORRECTIONS },
} as const;

export type ExtensionList = keyof typeof EXTENSION_LISTS;

/** The settings of each type in a list, by the type's name. */
export type ExtensionConfigs<List extends ExtensionList> = ConfigsOf<(typeof EXTENSION_LISTS)[List]['types']>;
type ConfigsOf<Types> = {
  [Name in keyof Types]: Types[Name] extends { config: z.ZodType<infer Config> } ? Config : never;
};

export interface Extension {
  readonly type: string;
  readonly config: z.infer<typeof freeMap>;
}

function extensions(name: ExtensionList): z.ZodType<Extension[]> {
  const { noun, prefix, types } = EXTENSION_LISTS[name];
  return list(
    fields({
      type: text.meta({
        description: `Which ${noun} this is.`,
        examples: Object.keys(types).map((type) => prefix + type),
      }),
      config: z
        .preprocess((value) => (isRecord(value) ? value : {}), freeMap)
        .default(() => ({}))
        .describe(`Settings of the ${noun}.`),
    }),
  );
}

export const parserExtensions = fields({
  normalizer: extensions('normalizer').describe('Rewrite the input, in order. The key is singular.'),
  dictionaries: extensions('dictionaries').describe('Give tokens their meaning. Earlier ones come first.'),
  corrections: extensions('corrections').describe('Tried in order for a token that no dictionary knows.'),
});
