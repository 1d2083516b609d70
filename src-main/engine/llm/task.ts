import type { ModelChoice } from '#shared/conversation/model';
import type { LlmTask } from '#shared/documents/llm';
import { inside, type Source } from '#shared/problems/source';
import type { LazyMap } from '#shared/values/lazy-map';
import type { Turn } from '../turn/turn';

export interface Task extends LlmTask {
  readonly source: Source;
}

/** A task while it runs. */
export interface TaskRun {
  readonly turn: Turn;
  readonly task: Task;
  /** The action that asked for it. */
  readonly action: string;
  /** What templates see. The tasks of one step share it, which is how a later one sees a reply by name. */
  readonly data: LazyMap;
  /** The task's own, with all of its parameters rendered. */
  readonly model: ModelChoice;
}

export function isOn({ model }: TaskRun, parameter: string): boolean {
  return model.parameters.get(parameter)?.toLowerCase() === 'true';
}

/** With tools on offer, a reply is shown unless the task forbids it. */
export function showsReply({ model }: TaskRun, hasTools: boolean): boolean {
  const setting = model.parameters.get('addToOutput')?.toLowerCase();
  return hasTools ? setting !== 'false' : setting === 'true';
}

export function parameterSource({ task }: TaskRun, parameter: string): Source {
  return inside(task.source, 'parameters', parameter);
}
