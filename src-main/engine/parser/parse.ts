import type { Candidate, Expression, ParserEvent, Reading, TokenTrace } from '#shared/trace/parser';
import type { ValueList } from '#shared/values/value';
import { trim } from '../expressions/trim';
import { listCandidates } from './candidates';
import type { Parser } from './compile';
import type { Dictionary } from './dictionaries/dictionary';
import type { PhraseIndex } from './dictionaries/phrase-index';
import { quickReplyDictionary } from './dictionaries/quick-replies';
import type { RegexLimiter } from './limit-regex';
import { rankReadings } from './readings';

/** What a sentence means depends on these, and on nothing else outside the parser. */
export interface Situation {
  readonly world: RegexLimiter;
  /** The property `lang`. */
  readonly language?: string;
  /** Those of the previous turn. */
  readonly quickReplies?: ValueList;
}

export interface Parse {
  /** The input after normalizing. It may be empty. */
  readonly text: string;
  /** Those of the winner, without any that the parser's settings leave out. */
  readonly expressions: readonly Expression[];
  readonly winner: Reading;
  /** All that were examined, from the winner down. */
  readonly readings: readonly Reading[];
  readonly events: readonly ParserEvent[];
}

type Note = (event: ParserEvent) => void;

const DEFAULT_LANGUAGE = 'en';
const TRACED_CANDIDATES = 20;

/** Throws a TurnFailure for a quick reply without a value, and for a regular expression past its limit. */
export function parseSentence(parser: Parser, sentence: string, situation: Situation): Parse {
  const { config, source } = parser;
  const { world, language, quickReplies } = situation;
  const events: ParserEvent[] = [];
  const note: Note = (event) => void events.push(event);

  const offered = quickReplies?.length ? [quickReplyDictionary(quickReplies)] : [];
  const text = normalize(parser, sentence, world, note);
  const ownDictionaries = dictionariesFor(language || DEFAULT_LANGUAGE, parser, note);
  const knowledge = { dictionaries: [...offered, ...ownDictionaries], ownDictionaries, world };

  const allTokens = text.split(' ');
  const tokens = allTokens.slice(0, config.maxInputTokens);
  const candidates = listCandidates(tokens, parser.corrections, knowledge);
  const phrases = [phrasesOf(parser.dictionaries), phrasesOf(offered)];
  const readings = rankReadings(candidates, phrases, Math.min(config.maxSuggestions, config.maxSolutions));

  // The first candidates always make a reading.
  const winner = readings[0] as Reading;
  const expressions = expressionsOf(winner).filter(
    ({ name }) =>
      (config.includeUnknown || name !== 'unknown') && (config.includeUnused || name !== 'unused'),
  );
  note({
    kind: 'parse',
    source,
    text,
    tokens: tokens.map((token, at) => traceToken(token, candidates[at] ?? [])),
    tokensIgnored: allTokens.length - tokens.length,
    winner,
    readingsExamined: readings.length,
    expressions,
  });
  return { text, expressions, winner, readings, events };
}

export function expressionsOf({ items }: Reading): Expression[] {
  const expressions: Expression[] = [];
  for (const { candidate } of items)
    for (const expression of candidate.expressions) expressions.push(expression);
  return expressions;
}

function normalize({ normalizers }: Parser, sentence: string, world: RegexLimiter, note: Note): string {
  let text = sentence;
  for (const { name, source, normalize } of normalizers) {
    const before = text;
    text = normalize(before, world);
    note({ kind: 'normalizer', source, name, before, after: text });
  }
  return trim(text).replace(/ {2,}/g, ' ');
}

function dictionariesFor(userLanguage: string, { dictionaries }: Parser, note: Note): Dictionary[] {
  return dictionaries.filter(({ language }) => {
    if (!language || language.code === userLanguage) return true;
    note({
      kind: 'skipped-dictionary',
      source: language.source,
      dictionaryLanguage: language.code,
      userLanguage,
    });
    return false;
  });
}

function phrasesOf(dictionaries: readonly Dictionary[]): PhraseIndex[] {
  return dictionaries.flatMap(({ lexicon }) => lexicon?.phrases ?? []);
}

function traceToken(text: string, candidates: readonly Candidate[]): TokenTrace {
  return { text, candidates: candidates.slice(0, TRACED_CANDIDATES), candidateCount: candidates.length };
}
