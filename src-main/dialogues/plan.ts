// A file of dialogues with its names resolved: what every part of the compiler works from.
import { distance } from 'fastest-levenshtein';
import type { DialogueFile, Variable } from '#shared/dialogues/dialogue-file';
import type { Entity, FindEntity } from '#shared/dialogues/entity';
import type { Element, ListedDialogue, ListedPhrasing, Trigger } from '#shared/dialogues/phrasing';
import type { Bound } from '#shared/dialogues/range';
import type { Row } from '#shared/dialogues/values';
import type { Finding, Severity } from '#shared/problems/problem';
import type { Source } from '#shared/problems/source';

/** The rows that users can name: an entity, or the values of a variable. */
export interface Table {
  /** What marks its names in the line. */
  readonly mark: string;
  readonly rows: readonly Row[];
  readonly names: ReadonlyMap<string, number>;
  /** In words. */
  readonly longestName: number;
  readonly entity?: Entity;
  /** The columns that answers print, beginning with the first. No others are compiled. */
  readonly printed: number[];
}

/** Where a value is kept: a variable, or the row of an entity that was named last. */
export interface Slot {
  readonly id: number;
  /** The property that holds it. */
  readonly name: string;
  readonly variable: Variable;
  readonly source: Source;
  readonly bounds: readonly Bound[];
  readonly table: Table | undefined;
}

export interface SlotUse {
  readonly slot: Slot;
  readonly trigger: Trigger | undefined;
  readonly written: string;
}

export interface Phrasing {
  /** Its place in the reading order, in digits of one width. */
  readonly rank: string;
  readonly dialogue: ListedDialogue;
  readonly listed: ListedPhrasing;
  /** Words and slots. */
  readonly parts: readonly (string | SlotUse)[];
}

export interface Scope {
  readonly root: Source;
  /** The file's name, with which its actions and properties begin. */
  readonly name: string;
  readonly content: DialogueFile;
  readonly findings: Finding[];
  readonly findEntity: FindEntity;
  readonly variables: Map<string, Slot>;
  /** By name in lower case; undefined for those that are missing. */
  readonly tables: Map<string, Table | undefined>;
  readonly entitySlots: Map<string, Slot>;
}

export interface Plan extends Scope {
  readonly dialogues: readonly ListedDialogue[];
  /** Those without errors, in reading order. */
  readonly phrasings: readonly Phrasing[];
  /** The slots that some phrasing fills. */
  readonly asked: readonly Slot[];
}

export type PlaceholderElement = Exclude<Element, { kind: 'word' }>;

export function report(
  { findings }: Scope,
  severity: Severity,
  code: string,
  source: Source,
  message: string,
): void {
  findings.push({ severity, code, source, message });
}

export function usesOf({ parts }: Pick<Phrasing, 'parts'>): SlotUse[] {
  return parts.filter((part) => typeof part !== 'string');
}

export function askedOfType({ asked }: Plan, type: Variable['type']): Slot[] {
  return asked.filter(({ variable }) => variable.type === type);
}

/** The name of a property that belongs to this file alone. */
export function ownProperty({ name }: Scope, ...parts: string[]): string {
  return [name.replace(/[^\p{L}\p{N}]/gu, '_'), ...parts].join('_');
}

/** A sentence that proposes the likeliest of `known`, with a space after it, or nothing. */
export function didYouMean(written: string, known: Iterable<string>): string {
  const near = [...known].find(
    (name) => distance(name.toLowerCase(), written.toLowerCase()) <= Math.min(2, name.length / 3),
  );
  return near === undefined ? '' : `Did you mean "${near}"? `;
}
