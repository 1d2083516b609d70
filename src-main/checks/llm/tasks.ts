import type { Pipeline } from '#main/outline/pipeline';
import type { Document } from '#shared/documents/kinds';
import type { LlmTask } from '#shared/documents/llm';
import type { Source } from '#shared/problems/source';
import { cached } from '../cached';
import { ofKind } from '../family';
import { documentsOf } from '../pipelines';
import type { Fix } from '../warning';

export interface PlacedTask {
  readonly task: LlmTask;
  readonly source: Source;
  readonly document: Document<'llm'>;
}

export const tasksIn = cached((document: Document<'llm'>): readonly PlacedTask[] =>
  document.content.tasks.map((task, at) => ({
    task,
    document,
    source: { file: document.file, path: ['tasks', at] },
  })),
);

export function tasksOf(pipeline: Pipeline): PlacedTask[] {
  return ofKind(documentsOf(pipeline), 'llm').flatMap(tasksIn);
}

/** Where a warning about a whole task goes. */
export function headOf({ task, source }: PlacedTask): Source {
  const field = (['id', 'type', 'actions'] as const).find((name) => task[name] !== undefined);
  return field ? { ...source, path: [...source.path, field] } : source;
}

export function replyNameOf(task: LlmTask): string | undefined {
  return task.responseObjectName || task.id;
}

/** Such a value is known only when the bot runs. */
export function isComputed(text: string): boolean {
  return text.includes('{');
}

export function setting({ file, path }: Source, field: string, value: boolean | string): Fix {
  return {
    title: `Set "${field}" to ${value}`,
    edits: [{ kind: 'set', source: { file, path: [...path, field] }, value }],
  };
}
