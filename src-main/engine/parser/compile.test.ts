import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { EXTENSION_LISTS, parserConfig, parserExtensions } from '#shared/documents/parser-step';
import { compile, parserStep, step } from '../../../test-support/bot';

const PREFIX = 'eddi://ai.labs.parser';

/** Each refusal as the place within `extensions`, and the message. */
function refusals(extensions: object): string[][] {
  const { findings } = compile([step('parser', undefined, { extensions })]);
  return findings.map(({ source, message }) => [source.path.slice(3).join('.'), message]);
}

describe('a parser step is refused', () => {
  it('with every fault at its place', () => {
    expect(
      refusals({
        normalizer: [
          { type: `${PREFIX}.normalizers.punctuation`, config: { punctuationRegexPattern: 'z-a' } },
        ],
        dictionaries: [
          { type: ` ${PREFIX}.dictionaries.ordinalnumber` },
          { type: `${PREFIX}.dictionaries.regular` },
        ],
        corrections: [
          { type: `${PREFIX}.corrections.stemming` },
          { type: `${PREFIX}.corrections.phonetic`, config: { lookupIfKnown: true } },
        ],
      }),
    ).toEqual([
      ['normalizer.0.config.punctuationRegexPattern', expect.stringContaining('between [ and ]')],
      [
        'dictionaries.0.type',
        expect.stringContaining(`Write exactly "${PREFIX}.dictionaries.ordinalNumber"`),
      ],
      ['dictionaries.1.config.uri', expect.stringContaining('Set "uri"')],
      ['corrections.0.type', expect.stringContaining('one of levenshtein, mergedTerms, phonetic')],
      ['corrections.1.config.lookupIfKnown', expect.stringContaining('in double quotes')],
    ]);
  });

  it('for an entry without a type, and for a list that is none', () => {
    const places = refusals({ normalizer: 'punctuation', corrections: [{}] }).map(([place]) => place);
    expect(places).toEqual(['normalizer', 'corrections.0.type']);
  });

  it('for a regular expression that does not compile, in the dictionary that holds it', () => {
    const file = 'dictionaries/main.json';
    const { bot, findings } = compile([parserStep()], { [file]: { regExs: [{}, { regEx: '(' }] } });
    expect(bot).toBeUndefined();
    expect(findings).toMatchObject([
      { code: 'invalid-regex', source: { file, path: ['regExs', 1, 'regEx'] } },
    ]);
  });
});

describe('the settings of a parser step', () => {
  it('may have a query after a type, a config that is no object, and null for a list', () => {
    const dictionaries = [{ type: `${PREFIX}.dictionaries.integer?version=1`, config: 'none' }];
    expect(refusals({ dictionaries, corrections: null })).toEqual([]);
  });

  it.each([
    ['TRUE', true],
    ['', true],
    [null, true],
    ['yes', false],
    [1, false],
  ])('read the flag %j as %s', (written, expected) => {
    expect(parserConfig.parse({ includeUnknown: written }).includeUnknown).toBe(expected);
  });

  it.each([
    [' +7 ', 7],
    [0, 200],
    ['7.0', 200],
    [2 ** 31, 200],
    [[7], 200],
  ])('read the number %j as %d', (written, expected) => {
    expect(parserConfig.parse({ maxInputTokens: written }).maxInputTokens).toBe(expected);
  });

  it('offer their types and defaults to an editor', () => {
    const describeForEditor = (schema: z.ZodType): string =>
      JSON.stringify(z.toJSONSchema(schema, { io: 'output', unrepresentable: 'any' }));
    expect(describeForEditor(parserExtensions)).toContain(`"${PREFIX}.corrections.mergedTerms"`);
    expect(describeForEditor(parserConfig)).toContain('"default":200');
    expect(describeForEditor(EXTENSION_LISTS.normalizer.types.punctuation.config)).toContain(
      '"default":"!?:.,;"',
    );
  });
});
