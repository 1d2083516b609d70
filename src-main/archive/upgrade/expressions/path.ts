// A path of EDDI 6 is keys, one index a key, and at most one `+` or `-`.
import { isInt32 } from '#shared/values/value';
import { childrenOf, type Expression } from '../syntax/tree';
import { traitsOf } from './traits';

/** A lowered expression as keys and indexes, if it is no more than that. */
export function writePath(node: Expression): string | undefined {
  if (node.kind === 'name') return node.name;
  if (node.kind !== 'key' && node.kind !== 'index') return undefined;
  const owner = writePath(node.owner);
  const key = node.kind === 'key' ? node.key : node.index.kind === 'literal' ? node.index.value : undefined;
  if (owner === undefined || (node.kind === 'key' && isMeasure(node))) return undefined;
  if (typeof key === 'string') return /^[^.[\]+]+$/.test(key) ? `${owner}.${key}` : undefined;
  return isInt32(key) && key >= 0 && !owner.endsWith(']') ? `${owner}[${key}]` : undefined;
}

/** As the left side of a `+` or `-`. The server splits at the first of those, even inside a key. */
export function writeOperandPath(node: Expression): string | undefined {
  const path = writePath(node);
  return path?.includes('-') ? undefined : path;
}

/** Whether it is made of paths and whole numbers by `+` and `-`, which keep a number a number. */
export function isPathSum(node: Expression): boolean {
  if (node.kind === 'literal') return isInt32(node.value);
  if (node.kind === 'binary') return /^[+-]$/.test(node.operator) && childrenOf(node).every(isPathSum);
  return writeOperandPath(node) !== undefined && !traitsOf(node).isStoredAsText;
}

/** OGNL finds these on a list or text, where a path of EDDI 6 finds nothing. */
function isMeasure({ owner, key }: Expression<'key'>): boolean {
  return key === 'size' || key === 'isEmpty' || (key === 'length' && traitsOf(owner).type !== 'object');
}
