import type { Source } from '#shared/problems/source';

export type ParserEvent = NormalizerEvent | SkippedDictionaryEvent | ParseEvent;

/** `greeting(hello)` has the name `greeting` and one argument, which has none. */
export interface Expression {
  readonly name: string;
  readonly args: readonly Expression[];
}

export interface NormalizerEvent {
  readonly kind: 'normalizer';
  readonly source: Source;
  readonly name: string;
  readonly before: string;
  readonly after: string;
}

/** The dictionary's words were not looked up. Its phrases can still be merged. */
export interface SkippedDictionaryEvent {
  readonly kind: 'skipped-dictionary';
  /** The dictionary's `lang`. */
  readonly source: Source;
  readonly dictionaryLanguage: string;
  readonly userLanguage: string;
}

export interface ParseEvent {
  readonly kind: 'parse';
  readonly source: Source;
  /** The input as it was split into tokens. */
  readonly text: string;
  readonly tokens: readonly TokenTrace[];
  /** How many tokens came after `maxInputTokens`. */
  readonly tokensIgnored: number;
  readonly winner: Reading;
  readonly readingsExamined: number;
  /** What this step found, after `includeUnknown` and `includeUnused`. */
  readonly expressions: readonly Expression[];
}

export interface TokenTrace {
  readonly text: string;
  /** Only the first few: a common word has a candidate for each phrase that it occurs in. */
  readonly candidates: readonly Candidate[];
  readonly candidateCount: number;
}

/** Something that a token, or a run of tokens, may mean. */
export interface Candidate {
  /** A `phrase-word` is loose: it means `unused(…)` unless its phrase is merged. */
  readonly kind: 'word' | 'phrase-word' | 'phrase' | 'regex' | 'built-in' | 'unknown';
  /** What phrases are matched against, which need not be what the user typed. */
  readonly spelling: string;
  readonly expressions: readonly Expression[];
  /** Absent for an unknown token. */
  readonly origin?: Origin;
  /** Present if a correction proposed it. */
  readonly correction?: { readonly name: string; readonly source: Source; readonly distance?: number };
}

export type Origin =
  | { readonly kind: 'dictionary'; readonly source: Source }
  | { readonly kind: 'built-in'; readonly source: Source; readonly name: string }
  /** `position` counts in the quick replies of the previous turn. */
  | { readonly kind: 'quick-reply'; readonly position: number; readonly value: string };

/** One candidate for each token, with phrases merged. */
export interface Reading {
  /** Each token's candidate, as an index into its list. */
  readonly choices: readonly number[];
  readonly items: readonly ReadingItem[];
  /** The lowest wins. 1: a phrase and loose words; 2: neither; 3: loose words only; 4: a phrase only. */
  readonly rank: 1 | 2 | 3 | 4;
}

export interface ReadingItem {
  readonly candidate: Candidate;
  /** The tokens that it covers; the end is exclusive. */
  readonly start: number;
  readonly end: number;
}
