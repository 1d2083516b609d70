import { isRecord } from '#shared/documents/fields';
import type { Document } from '#shared/documents/kinds';
import { PROVIDERS, TASK_PARAMETERS } from '#shared/documents/providers';
import type { Finding } from '#shared/problems/problem';
import { inside, type JsonPath } from '#shared/problems/source';
import { keyOf, removal } from '../fixes';
import { warning } from '../warning';

/** Says more than "unknown field" about a field of a task that belongs somewhere else. */
export function misplacedInTask(
  { kind, file }: Document,
  path: JsonPath,
  key: string,
  task: Record<string, unknown>,
): Finding | undefined {
  if (kind !== 'llm' || path.length !== 2) return undefined;
  const source = { file, path };
  if (key === 'mcpServers') {
    const message =
      'The server ignores "mcpServers". Add an MCP calls step for each server: tasks are offered its tools.';
    return warning('llm-misplaced-field', keyOf(source, key), message);
  }
  const parameters = { ...TASK_PARAMETERS, ...PROVIDERS.get(String(task.type))?.parameters };
  if (!Object.hasOwn(parameters, key)) return undefined;
  const value = task[key];
  const isFree = !isRecord(task.parameters) || task.parameters[key] == null;
  const move = { kind: 'set', source: inside(source, 'parameters', key), value } as const;
  const fix = { title: 'Move it into "parameters"', edits: [move, ...removal(source, key).edits] };
  const message = `The server ignores "${key}" here. Move it into "parameters".`;
  return warning(
    'llm-misplaced-field',
    keyOf(source, key),
    message,
    isFree && typeof value !== 'object' && fix,
  );
}
