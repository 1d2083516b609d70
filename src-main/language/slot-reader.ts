import type { Mention } from '#main/outline/mentions';
import { slotsOf, type Slot } from '#main/outline/slots';
import type { Document } from '#shared/documents/kinds';
import type { Source } from '#shared/problems/source';

interface Reading {
  readonly slot: Slot;
  readonly mentions: readonly Mention[];
}

/**
 * Reads all slots of a document. Typing makes one version after another that differ in a single slot,
 * so the others keep what was found in them last time. `read` must depend on the slot alone.
 */
export function slotReader(read: (slot: Slot) => Mention[]): (document: Document) => readonly Mention[] {
  const known = new WeakMap<Document, readonly Mention[]>();
  // By kind rather than by file, which bounds what is kept.
  const latest = new Map<Document['kind'], readonly Reading[]>();
  return (document) => {
    let all = known.get(document);
    if (!all) {
      const before = latest.get(document.kind);
      const readings = slotsOf(document).map((slot, at) => {
        const earlier = before?.[at];
        return earlier && isSameSlot(earlier.slot, slot) ? earlier : { slot, mentions: read(slot) };
      });
      latest.set(document.kind, readings);
      known.set(document, (all = readings.flatMap(({ mentions }) => mentions)));
    }
    return all;
  };
}

function isSameSlot(one: Slot, other: Slot): boolean {
  const isAlike = one.text === other.text && one.kind === other.kind && one.role === other.role;
  return isAlike && isSameText(one.source, other.source);
}

export function isSameText(left: Source, right: Source): boolean {
  return (
    left.file === right.file &&
    left.path.length === right.path.length &&
    left.path.every((key, at) => key === right.path[at])
  );
}
