// A parser's normalizers, dictionaries and corrections, where they work against each other.
import type { Pipeline } from '#main/outline/pipeline';
import { EXTENSION_LISTS } from '#shared/documents/parser-step';
import type { Finding } from '#shared/problems/problem';
import { inside } from '#shared/problems/source';
import { cached } from '../cached';
import { eachPipeline, type PipelineFinding } from '../family';
import { conditionsOfType, expressionsWantedBy, ruleStepsOf } from '../rules/outline';
import { absence, warning } from '../warning';
import { maySet } from '../workflow/stored-values';
import { entriesOf, type Entry } from './entries';
import { normalized, parsersOf, type ParserStep, type PlacedExtension } from './parsers';

/** What each built-in dictionary is for. One sample that gets through the normalizers is enough. */
const SAMPLES = new Map([
  ['decimal', ['1.5', '1,5']],
  ['email', ['ada@example.com']],
]);

export const parserSettings = eachPipeline((pipeline) =>
  parsersOf(pipeline).flatMap((parser) => [
    ...inspectAlone(parser),
    ...foreignDictionaries(parser, pipeline),
    ...mergedQuantities(parser, pipeline),
  ]),
);

const inspectAlone = cached((parser: ParserStep): Finding[] => {
  const words = parser.dictionaries
    .flatMap((dictionary) => entriesOf(dictionary).words)
    .filter(({ expressions }) => expressions);
  return [
    ...parser.extensions.dictionaries.flatMap((dictionary) => starvedDictionary(dictionary, parser) ?? []),
    ...parser.extensions.corrections.flatMap((correction) => {
      if (correction.name === 'levenshtein') return levenshtein(correction, words);
      return correction.name === 'phonetic' ? phonetic(correction, words) : [];
    }),
  ];
});

function starvedDictionary({ name, source }: PlacedExtension, parser: ParserStep): Finding | undefined {
  if (name === 'punctuation') {
    if ([...'!?.,:;'].some((mark) => normalized(parser, `so${mark}`) === `so ${mark}`)) return undefined;
    const message =
      'This dictionary knows only marks that stand alone, so it misses the one in "why?". Add the punctuation normalizer, without "removePunctuation".';
    return warning('punctuation-not-split', inside(source, 'type'), message);
  }
  const samples = SAMPLES.get(name) ?? [];
  const [sample] = samples;
  if (!sample || samples.some((text) => normalized(parser, text) === text)) return undefined;
  const message = `The normalizers turn "${sample}" into "${normalized(parser, sample)}", so this dictionary never matches. Remove the normalizer, or leave these marks out of its "punctuationRegexPattern".`;
  return warning('normalizer-conflict', inside(source, 'type'), message);
}

function examplesOf(words: readonly Entry[]): string {
  const shown = words.slice(0, 3).map(({ text }) => `"${text}"`);
  return shown.join(', ') + (words.length > shown.length ? ` or ${words.length - shown.length} more` : '');
}

function levenshtein({ config, source }: PlacedExtension, words: readonly Entry[]): Finding[] {
  if (config.distance === 0 || config.distance === '0') {
    const message = 'The server reads a distance of 0 as 2. To correct nothing, remove this correction.';
    return [warning('zero-distance', inside(source, 'config', 'distance'), message)];
  }
  const { distance } = EXTENSION_LISTS.corrections.types.levenshtein.config.parse(config);
  const short = words.filter(({ text }) => text.length <= distance + 1);
  if (short.length === 0) return [];
  const message = `At a distance of ${distance}, many unrelated short tokens are corrected to ${examplesOf(short)}. Write such words as regExs, which are never proposed${distance > 1 ? ', or lower "distance"' : ''}.`;
  return [warning('short-word-correction', inside(source, 'type'), message)];
}

function phonetic({ source }: PlacedExtension, words: readonly Entry[]): Finding[] {
  const letterless = words.filter(({ text }) => !/[a-z]/i.test(text));
  if (letterless.length === 0) return [];
  const message = `Every token without Latin letters sounds like ${examplesOf(letterless)}, and is corrected to it. Write such words as regExs, or remove this correction.`;
  return [warning('letterless-word-correction', inside(source, 'type'), message)];
}

/** With several languages, a client is surely meant to choose one through the context. */
function foreignDictionaries({ dictionaries }: ParserStep, pipeline: Pipeline): PipelineFinding[] {
  const languages = new Set(
    parsersOf(pipeline).flatMap((parser) => parser.dictionaries.flatMap(({ content }) => content.lang || [])),
  );
  const [language] = languages;
  if (languages.size !== 1 || language === 'en' || maySet(pipeline, 'lang')) return [];
  // Beside a dictionary for all languages, one that is not English may be an addition for some users.
  if (!/^en/i.test(language ?? '') && dictionaries.some(({ content }) => !content.lang)) return [];
  return dictionaries
    .filter(({ content }) => content.lang)
    .map(({ file }) => {
      const source = { file, path: ['lang'] };
      const message = `This dictionary applies only while the property lang is exactly "${language}". It is "en" unless the client sends another, and the bot never sets it. Remove "lang", or set the property.`;
      const fix = { title: 'Apply it to all languages', edits: [{ kind: 'remove', source } as const] };
      return absence('dictionary-language', source, message, fix);
    });
}

/** A number before a unit is where an author counts on `5kg` yielding both. */
function mergedQuantities({ extensions }: ParserStep, pipeline: Pipeline): Finding[] {
  const correction = extensions.corrections.find(({ name }) => name === 'mergedTerms');
  if (!correction) return [];
  const isNumber = (name = ''): boolean => name === 'integer' || name === 'decimal';
  const matcher = ruleStepsOf(pipeline)
    .flatMap((step) => conditionsOfType(step, 'inputmatcher'))
    .find(({ configs }) => {
      const [first, second] = expressionsWantedBy(configs);
      return isNumber(first?.name) && second !== undefined && !isNumber(second.name);
    });
  if (!matcher) return [];
  const message = `This correction yields only one piece of a token such as "5kg", so it cannot satisfy ${matcher.configs.expressions}. Add a regEx for such tokens.`;
  return [warning('merged-terms-one-piece', inside(correction.source, 'type'), message)];
}
