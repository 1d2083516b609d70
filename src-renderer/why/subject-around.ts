import { kindOf } from '#shared/documents/kinds';
import type { Source } from '#shared/problems/source';

/** The rule or output entry that a place is, or lies in. A file may spell the lists' names the old way. */
export function subjectAround({ file, path: [, outer, , inner] }: Source): Source | undefined {
  if (typeof outer !== 'number') return undefined;
  const kind = kindOf(file);
  if (kind === 'outputs') return { file, path: ['outputSet', outer] };
  if (kind !== 'rules' || typeof inner !== 'number') return undefined;
  return { file, path: ['behaviorGroups', outer, 'behaviorRules', inner] };
}
