import type { ToolCall, ToolOffer } from '#shared/conversation/model';
import type { ToolKind } from '#shared/conversation/tools';
import type { Source } from '#shared/problems/source';
import type { ValueMap } from '#shared/values/value';
import type { Task, TaskRun } from '../task';

export interface Tool extends ToolOffer {
  readonly kind: ToolKind;
  /** Where it is defined, or switched on. */
  readonly source: Source;
  /** Its name in `builtInToolsWhitelist`. Limits, prices and cache scopes may be set by it too. */
  readonly group?: string;
  /** As `post:/orders`, for approval patterns. */
  readonly endpoint?: string;
  /** Gives what the model reads. A TurnFailure becomes an error text, and the turn goes on. */
  run(input: ValueMap, call: ToolCall): string | Promise<string>;
}

/** Lists the tools of one origin that a task is offered. */
export type ToolSource = (run: TaskRun) => readonly Tool[] | Promise<readonly Tool[]>;

/** An empty whitelist selects every group. */
export function selectsGroup(
  { enableBuiltInTools, builtInToolsWhitelist: names }: Task,
  group: string,
): boolean {
  return enableBuiltInTools && (names.length === 0 || names.includes(group));
}

/** A setting by tool, under the tool's name or else its group's. */
export function settingFor<T>(
  settings: Readonly<Record<string, T | null>>,
  { name, group }: Pick<Tool, 'name' | 'group'>,
): T | undefined {
  const under = (key?: string): T | undefined =>
    key !== undefined && Object.hasOwn(settings, key) ? (settings[key] ?? undefined) : undefined;
  return under(name) ?? under(group);
}
