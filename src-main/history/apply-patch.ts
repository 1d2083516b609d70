import type { Patch } from '#shared/contract/history';

/** Undefined if the patch cannot have been made for this text. */
export function applyPatch(base: string, patch: Pick<Patch, 'changes' | 'length'>): string | undefined {
  let result = base;
  for (const { offset, length, text } of patch.changes) {
    if (offset + length > result.length) return undefined;
    result = result.slice(0, offset) + text + result.slice(offset + length);
  }
  return result.length === patch.length ? result : undefined;
}
