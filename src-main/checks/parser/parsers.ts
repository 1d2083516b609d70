// An agent's parsers, compiled, so that a suspicion can be tried out before it becomes a warning.
import { limitRegex } from '#main/conversations/regex-limit';
import { compileDocument } from '#main/engine/compile/document';
import { printExpression, type Expression } from '#main/engine/expressions/expression';
import { trim } from '#main/engine/expressions/trim';
import { compileParser, type Parser } from '#main/engine/parser/compile';
import { foldCase } from '#main/engine/parser/dictionaries/fold-case';
import { parseSentence, type Situation } from '#main/engine/parser/parse';
import { TurnFailure } from '#main/engine/turn/failure';
import type { Pipeline, PipelineStep } from '#main/outline/pipeline';
import type { Document } from '#shared/documents/kinds';
import {
  EXTENSION_LISTS,
  parserExtensions,
  type Extension,
  type ExtensionList,
} from '#shared/documents/parser-step';
import { validate } from '#shared/documents/validate';
import type { WorkflowStep } from '#shared/documents/workflow';
import { addTo } from '#shared/grouping';
import { inside, type Source } from '#shared/problems/source';
import { cached } from '../cached';
import { isOfKind } from '../family';
import { areSame } from '../pipelines';
import { entriesOf, type Entry } from './entries';

export interface PlacedExtension extends Extension {
  /** The last part of its type. */
  readonly name: string;
  readonly source: Source;
}

/** It keeps its identity until its workflow or one of its dictionaries changes. */
export interface ParserStep {
  readonly step: PipelineStep;
  readonly parser: Parser;
  readonly dictionaries: readonly Document<'dictionary'>[];
  readonly extensions: Readonly<Record<ExtensionList, readonly PlacedExtension[]>>;
}

/** The printed expressions of a sentence. Undefined if it could not be tried. */
export type Trial = (sentence: string, situation?: Omit<Situation, 'world'>) => readonly string[] | undefined;

/** A sentence with common words has many readings, so trying is kept from slowing down a save. */
const MOST_TRIALS = 300;
const world = { limitRegex };
const known = new WeakMap<WorkflowStep, ParserStep>();
const tooSlow = new WeakSet<Parser>();

/** Without those that the server would refuse. */
export const parsersOf = cached(({ steps }: Pipeline): ParserStep[] =>
  steps.flatMap((step) => {
    if (step.type !== 'parser') return [];
    const before = known.get(step.step);
    const result = before && areSame(before.step.documents, step.documents) ? before : compile(step);
    if (result) known.set(step.step, result);
    return result ?? [];
  }),
);

function compile(step: PipelineStep): ParserStep | undefined {
  const dictionaries = step.documents.filter((document) => isOfKind(document, 'dictionary'));
  const parser = compileParser(step.step, step.source, {
    refuse: () => undefined,
    read: (schema, value, source) => validate(schema, value, source).value,
    load(compiler, uri) {
      const document = step.documents.find(({ file }) => file === uri);
      return document && isOfKind(document, compiler.kind)
        ? compileDocument(compiler, document).compiled
        : undefined;
    },
  });
  if (!parser) return undefined;
  const written = parserExtensions.parse(step.step.extensions);
  const place = (list: ExtensionList): PlacedExtension[] =>
    written[list].map((extension, at) => ({
      ...extension,
      name: extension.type.slice(EXTENSION_LISTS[list].prefix.length).replace(/\W.*/, ''),
      source: inside(step.source, 'extensions', list, at),
    }));
  const extensions = {
    normalizer: place('normalizer'),
    dictionaries: place('dictionaries'),
    corrections: place('corrections'),
  };
  return { step, parser, dictionaries: [...new Set(dictionaries)], extensions };
}

/** One regular expression that runs out of time would do so for every sentence, so it ends all trying. */
function attempt<Result>(parser: Parser, work: () => Result): Result | undefined {
  try {
    return tooSlow.has(parser) ? undefined : work();
  } catch (error) {
    if (!(error instanceof TurnFailure)) throw error;
    tooSlow.add(parser);
    return undefined;
  }
}

export function normalized({ parser }: ParserStep, text: string): string {
  if (parser.normalizers.length === 0) return text;
  const rewrite = (): string =>
    parser.normalizers.reduce((sofar, { normalize }) => normalize(sofar, world), text);
  return trim(attempt(parser, rewrite) ?? text).replace(/ {2,}/g, ' ');
}

export function trialsOf({ parser }: ParserStep): Trial {
  let left = MOST_TRIALS;
  return (sentence, situation) =>
    left-- > 0
      ? attempt(parser, () =>
          parseSentence(parser, sentence, { ...situation, world }).expressions.map(printExpression),
        )
      : undefined;
}

/** The text before a word that is too odd for any dictionary or correction. */
export function midSentence(text: string): string {
  return `${text} qzxqzxqzxqzx`;
}

export function lacks(found: readonly string[], meant: readonly Expression[]): boolean {
  return meant.some((expression) => !found.includes(printExpression(expression)));
}

export function describe(found: readonly string[]): string {
  return found.join(', ') || 'nothing';
}

/** The phrases of all its dictionaries, in order, under each of their words in folded case. */
export const phrasesByWord = cached(({ dictionaries }: ParserStep): ReadonlyMap<string, readonly Entry[]> => {
  const phrases = new Map<string, Entry[]>();
  for (const phrase of dictionaries.flatMap((dictionary) => entriesOf(dictionary).phrases))
    for (const word of new Set(foldCase(phrase.text).split(' '))) addTo(phrases, word, phrase);
  return phrases;
});
