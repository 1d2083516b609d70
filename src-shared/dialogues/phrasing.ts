import type { JsonPath } from '#shared/problems/source';
import {
  DEFAULT_TOPIC,
  listOf,
  PRIORITY_TOPIC,
  type Dialogue,
  type DialogueFile,
  type Variable,
} from './dialogue-file';
import { splitPlaceholders, type Placeholder } from './placeholders';
import { isEmoji, wordsOf } from './words';

export type Variables = DialogueFile['variables'];

/** Of a collection: its nth value, or one that it already holds. */
export type Trigger = number | 'duplicate';

export interface VariableUse {
  readonly name: string;
  readonly variable: Variable;
  readonly trigger: Trigger | undefined;
}

/** What a message must hold at one place. */
export type Element =
  | { readonly kind: 'word'; readonly word: string }
  | { readonly kind: 'entity'; readonly name: string; readonly placeholder: Placeholder }
  | ({ readonly kind: 'variable'; readonly placeholder: Placeholder } & VariableUse)
  | { readonly kind: 'unknown'; readonly placeholder: Placeholder };

export function parsePhrasing(text: string, variables: Variables): Element[] {
  const elements = splitPlaceholders(text).flatMap((piece): Element[] => {
    if (typeof piece === 'string') return wordsOf(piece).map((word) => ({ kind: 'word', word }));
    const { sigil, name } = piece;
    if (sigil === '%') return [{ kind: 'entity', name: name.toLowerCase(), placeholder: piece }];
    const use = findVariable(name, variables);
    return [use ? { kind: 'variable', placeholder: piece, ...use } : { kind: 'unknown', placeholder: piece }];
  });
  // Beside anything else, an emoji is decoration.
  const others = elements.filter((element) => element.kind !== 'word' || !isEmoji(element.word));
  return others.length > 0 ? others : elements;
}

/** A variable by its name, or a collection by `name_2` or `name_duplicate`. */
export function findVariable(written: string, variables: Variables = {}): VariableUse | undefined {
  const declared = (name: string): Variable | undefined =>
    Object.hasOwn(variables, name) ? variables[name] : undefined;
  const plain = declared(written);
  if (plain) return { name: written, variable: plain, trigger: undefined };
  const [, name = '', suffix] = /^(.+)_([1-9]\d{0,5}|duplicate)$/.exec(written) ?? [];
  const variable = declared(name);
  if (variable?.type !== 'collection') return undefined;
  return { name, variable, trigger: suffix === 'duplicate' ? suffix : Number(suffix) };
}

export interface ListedDialogue {
  readonly topic: string;
  readonly index: number;
  readonly path: JsonPath;
  readonly dialogue: Dialogue;
  readonly phrasings: readonly ListedPhrasing[];
}

export interface ListedPhrasing {
  readonly text: string;
  readonly path: JsonPath;
  readonly elements: readonly Element[];
}

/** Every dialogue with its phrasings parsed: priority first, then the other topics, then default. */
export function inReadingOrder({
  topics,
  variables,
}: Pick<DialogueFile, 'topics' | 'variables'>): ListedDialogue[] {
  const others = Object.keys(topics).filter((topic) => !isAlwaysRead(topic));
  return [PRIORITY_TOPIC, ...others, DEFAULT_TOPIC].flatMap((topic) =>
    (topics[topic] ?? []).map((dialogue, index) => {
      const path = ['topics', topic, index];
      const phrasings = listOf(dialogue.ask).map((text, at) => ({
        text,
        path: typeof dialogue.ask === 'string' ? [...path, 'ask'] : [...path, 'ask', at],
        elements: parsePhrasing(text, variables),
      }));
      return { topic, index, path, dialogue, phrasings };
    }),
  );
}

export function isAlwaysRead(topic: string): boolean {
  return topic === PRIORITY_TOPIC || topic === DEFAULT_TOPIC;
}

/** Gives a phrasing's distinct words, those first that the fewest of `all` have. */
export function rankByRarity(
  all: readonly (readonly Element[])[],
): (elements: readonly Element[]) => string[] {
  const distinct = (elements: readonly Element[]): string[] => [
    ...new Set(elements.filter((element) => element.kind === 'word').map(({ word }) => word)),
  ];
  const counts = new Map<string, number>();
  for (const elements of all)
    for (const word of distinct(elements)) counts.set(word, (counts.get(word) ?? 0) + 1);
  return (elements) => distinct(elements).sort((a, b) => (counts.get(a) ?? 0) - (counts.get(b) ?? 0));
}
