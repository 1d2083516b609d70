import { z } from 'zod';
import type { Scope } from '#shared/conversation/memory';
import type { Source } from '#shared/problems/source';
import type { Explanation } from '#shared/trace/explanation';
import type { DeliveryEvent, OutputChoiceEvent } from '#shared/trace/output';
import type { ParseEvent } from '#shared/trace/parser';
import type { Verdict } from '#shared/trace/rules';
import type { NoteEvent, TemplateEvent } from '#shared/trace/trace';
import type { Value, ValueMap } from '#shared/values/value';
import { command, source } from './define';

/** A rule, an output entry or a dialogue, which can be asked about. */
export interface Subject {
  readonly kind: 'rule' | 'output' | 'dialogue';
  readonly name: string;
  /** A rule's actions, or the first text of the others. */
  readonly detail: string;
  readonly source: Source;
  readonly standing: 'happened' | 'near' | 'far';
}

/** What happened in a turn, for the marks of all rows at once. */
export interface Happenings {
  /** The files of rules and outputs that are as the turn saw them. */
  readonly files: readonly string[];
  readonly happened: readonly Source[];
}

/** The way from the input to one bubble or quick reply. */
export interface Provenance {
  readonly input: string | undefined;
  readonly parse: ParseEvent | undefined;
  /** The dialogue that has the item, or whose action led to it. */
  readonly dialogue?: Explanation;
  /** Those that emitted the action, after those that they built on. */
  readonly rules: readonly Explanation[];
  readonly choice: OutputChoiceEvent | undefined;
  /** Undefined if a step wrote the item itself. */
  readonly delivery: DeliveryEvent | undefined;
  /** The step or the HTTP instructions that made it, if no entry holds it. */
  readonly makers: readonly Source[];
  readonly templates: readonly TemplateEvent[];
  readonly notes: readonly NoteEvent[];
}

/** Memory after a moment and before it, under the names that templates use. */
export interface MemoryComparison {
  readonly now: ValueMap;
  readonly before: ValueMap;
  /** What steps left for one another. No template can read it. */
  readonly records: ValueMap;
  readonly scopes: ReadonlyMap<string, Scope>;
  readonly generated: GeneratedNames;
}

/** What dialogues compile to. */
export interface GeneratedNames {
  /** Properties and actions that are only the compiler's bookkeeping. */
  readonly hidden: readonly string[];
  /** By action, the dialogue that it stands for. */
  readonly titles: ReadonlyMap<string, string>;
}

export interface PropertyWrite {
  readonly moment: number;
  /** Undefined where it was removed. */
  readonly value: Value | undefined;
  /** `unknown` where the files have changed since, and no longer write this value. */
  readonly by: 'instruction' | 'author' | 'user-memory' | 'scope' | 'unknown';
  readonly source?: Source;
}

const turn = z.object({ id: z.string(), moment: z.int().min(0) });

export const whyCommands = {
  /** Undefined if the bot would speak. */
  'why.silent': command(turn).gives<Explanation | undefined>(),
  /** About the rule or output at or around a place. */
  'why.ask': command(turn.extend({ source })).gives<{
    readonly explanation: Explanation;
    /** Those of a rule that was tried. */
    readonly conditions: readonly Verdict[];
  }>(),
  'why.happenings': command(turn).gives<Happenings>(),
  /** The first few that have all words of the query: what happened, then the near misses, then the rest. */
  'why.subjects': command(turn.extend({ query: z.string() })).gives<{
    readonly subjects: readonly Subject[];
    readonly total: number;
  }>(),
  /** `position` counts in that list of the moment's reply. */
  'why.provenance': command(
    turn.extend({ list: z.enum(['output', 'quickReplies']), position: z.int().min(0) }),
  ).gives<Provenance>(),
  'why.memory': command(turn).gives<MemoryComparison>(),
  /** Over the whole conversation, oldest first. */
  'why.propertyHistory': command(z.object({ id: z.string(), name: z.string() })).gives<
    readonly PropertyWrite[]
  >(),
};
