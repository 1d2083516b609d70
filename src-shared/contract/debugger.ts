import { z } from 'zod';
import { BREAKPOINT_KINDS, type Breakpoint, type BreakpointKind } from '#shared/conversation/breakpoints';
import type { Context, Properties, TurnFields } from '#shared/conversation/memory';
import type { Stimulus } from '#shared/conversation/stimulus';
import type { MemoryEdit, Stop } from '#shared/conversation/stops';
import type { Source } from '#shared/problems/source';
import type { Value } from '#shared/values/value';
import { contextEntry, property } from './chat';
import { command, source } from './define';
import { modelAnswer } from './model-answer';

/** The refusal with which a command ends when the author aborts its turn. */
export const ABORTED = 'The turn was aborted.';

/** Something in a file that can have a breakpoint. */
export interface Place {
  readonly kind: BreakpointKind;
  readonly name: string;
  readonly source: Source;
}

export interface LocatedPlace extends Place {
  readonly line: number;
  readonly endLine: number;
}

/** With neither a value nor an error, it found nothing. */
export interface WatchResult {
  readonly expression: string;
  readonly value?: Value;
  readonly error?: string;
}

/** A turn that stands still. */
export interface Pause {
  readonly stimulus: Stimulus;
  readonly stop: Stop;
  /** Why a breakpoint's condition could not be told, which pauses too. */
  readonly conditionError?: string;
  /** All steps of the bot, and which of them is running; -1 before the first. */
  readonly steps: readonly Pick<Stop, 'name' | 'source'>[];
  readonly step: number;
  readonly fields: TurnFields;
  readonly context: Context;
  readonly properties: Properties;
}

export interface DebuggerView {
  readonly breakpoints: readonly Breakpoint[];
  readonly watches: readonly string[];
  /** The next turn pauses at its first stop. */
  readonly isArmed: boolean;
  /** A turn is on its way to its next pause, or to its end. */
  readonly isRunning: boolean;
  readonly pause?: Pause;
}

const id = z.string();
const name = z.string().trim().min(1);
const condition = z.string().trim();
const memoryEdit: z.ZodType<MemoryEdit, MemoryEdit> = z.union([
  z.object({ kind: z.literal('property'), name, property: property.optional() }),
  z.object({
    kind: z.literal('context'),
    entries: z.map(name, contextEntry.partial({ type: true })).readonly(),
    removed: z.array(z.string()).readonly(),
  }),
  z.object({ kind: z.enum(['input', 'expressions']), text: z.string() }),
  z.object({ kind: z.literal('actions'), actions: z.array(z.string()).readonly() }),
]);

export const debuggerCommands = {
  'debugger.view': command(z.object({})).gives<DebuggerView>(),
  /** By the file as it is saved, outer places before inner ones. */
  'debugger.places': command(z.object({ file: z.string() })).gives<readonly LocatedPlace[]>(),
  /** The names that a breakpoint of this kind could have. */
  'debugger.names': command(z.object({ kind: z.enum(BREAKPOINT_KINDS) })).gives<readonly string[]>(),
  'debugger.addBreakpoint': command(
    z.object({
      kind: z.enum(BREAKPOINT_KINDS),
      name: z.string(),
      source: source.optional(),
      condition: condition.default(''),
    }),
  ),
  'debugger.changeBreakpoint': command(
    z.object({ id, condition: condition.optional(), isEnabled: z.boolean().optional() }),
  ),
  'debugger.removeBreakpoint': command(z.object({ id })),
  'debugger.setWatches': command(z.object({ watches: z.array(name) })),
  /** The watches in the paused turn, or else after a moment. */
  'debugger.evaluate': command(z.object({ id: id.optional(), moment: z.int() })).gives<
    readonly WatchResult[]
  >(),

  'debugger.arm': command(z.object({ isArmed: z.boolean() })),
  /** Goes on to the next stop of any kind, to the next step, or to the next breakpoint. */
  'debugger.go': command(z.object({ to: z.enum(['stop', 'step', 'breakpoint']) })),
  'debugger.abort': command(z.object({})),
  'debugger.editMemory': command(z.object({ edit: memoryEdit })),
  /** At the stop of a reply. Without a type, the reply keeps its own. */
  'debugger.editReply': command(
    z.object({ status: z.int(), body: z.string(), contentType: z.string().trim().default('') }),
  ),
  /** At the stop before a model, which is then not asked. The turn goes on to the next breakpoint. */
  'debugger.answerAsModel': command(modelAnswer),
};

export interface DebuggerEvents {
  /** The folder tells it from the last word of a project that is being closed. */
  'debugger.changed': { readonly folder: string; readonly view: DebuggerView };
}
