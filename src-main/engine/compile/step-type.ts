import type { Content, Kind } from '#shared/documents/kinds';
import type { WorkflowStep } from '#shared/documents/workflow';
import type { Source } from '#shared/problems/source';
import type { z } from 'zod';
import type { Turn } from '../turn/turn';

/** Reports something that the server would not import or deploy. `message` ends with the remedy. */
export type Refuse = (source: Source, code: string, message: string) => void;

/** Turns one document into the form that runs. It is called once for each version of the file. */
export interface DocumentCompiler<K extends Kind = Kind, Compiled = unknown> {
  readonly kind: K;
  compile(content: Content<K>, source: Source, refuse: Refuse): Compiled;
}

/** What a step may ask while it is being compiled. */
export interface Compilation {
  readonly refuse: Refuse;
  /** The compiled form of the file that `uri`, written at `source`, names. Refuses if there is none. */
  load<K extends Kind, Compiled>(
    compiler: DocumentCompiler<K, Compiled>,
    uri: unknown,
    source: Source,
  ): Compiled | undefined;
  /** Reads a part of a step's free-form settings. Refuses what does not fit. */
  read<T>(schema: z.ZodType<T>, value: unknown, source: Source): T | undefined;
}

/** Does a step's work. Throws a TurnFailure to fail the turn. */
export type RunStep = (turn: Turn) => void | Promise<void>;

export interface StepType {
  /** Its name in traces. */
  readonly name: string;
  /** What follows `eddi://` in a workflow. The first is the id that the server reports. */
  readonly ids: readonly [string, ...string[]];
  /** How the files that such steps name are compiled, so that unused files are checked too. */
  readonly documents?: DocumentCompiler;
  /** Gives undefined only after refusing. */
  compile(step: WorkflowStep, source: Source, compilation: Compilation): RunStep | undefined;
}
