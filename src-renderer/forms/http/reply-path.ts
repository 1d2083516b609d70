import type { JsonPath } from '#shared/problems/source';
import { templateStep } from '#shared/templates/template-path';

/** How a field refers to a value: `{reply.a}` among other text, `reply.a` as a template reads it, or as a path does. */
export type PathSyntax = 'template' | 'expression' | 'path';

/** Undefined if that syntax cannot reach the value. */
export function spellPath(path: JsonPath, syntax: PathSyntax): string | undefined {
  const steps = path.map((key, at) => (syntax === 'path' ? pathStep(key, path[at - 1]) : templateStep(key)));
  if (steps.includes(undefined)) return undefined;
  const spelled = steps.join('').replace(/^\./, '');
  return syntax === 'template' ? `{${spelled}}` : spelled;
}

function pathStep(key: string | number, previous: string | number | undefined): string | undefined {
  if (typeof key === 'number') return typeof previous === 'number' ? undefined : `[${key}]`;
  return /^[^.[]+$/.test(key) ? `.${key}` : undefined;
}

/** A path into an item of the list that a loop goes through starts at that item. Any other stays as it is. */
export function fromLoopItem(path: JsonPath, list: string, alias: string): JsonPath {
  const wanted = list.replace(/^memory\.current\.httpCalls\.|\.orEmpty$/g, '');
  const index = path.findIndex(
    (key, at) => typeof key === 'number' && spellPath(path.slice(0, at), 'expression') === wanted,
  );
  return index < 0 ? path : [alias, ...path.slice(index + 1)];
}
