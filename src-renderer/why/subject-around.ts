import { kindOf } from '#shared/documents/kinds';
import type { Source } from '#shared/problems/source';

/** The rule, output entry or dialogue that a place is, or lies in. A file may spell the lists' names the old way. */
export function subjectAround({ file, path }: Source): Source | undefined {
  const [head, outer, position, inner] = path;
  const kind = kindOf(file);
  if (kind === 'dialogues') {
    if (head === 'greeting' || head === 'fallback') return { file, path: [head] };
    return head === 'topics' && typeof position === 'number' ? { file, path: path.slice(0, 3) } : undefined;
  }
  if (typeof outer !== 'number') return undefined;
  if (kind === 'outputs') return { file, path: ['outputSet', outer] };
  if (kind !== 'rules' || typeof inner !== 'number') return undefined;
  return { file, path: ['behaviorGroups', outer, 'behaviorRules', inner] };
}
