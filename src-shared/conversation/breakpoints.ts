import type { Breakpoint, Place } from '#shared/contract/debugger';
import type { Source } from '#shared/problems/source';

/** Whether a breakpoint is about this place, be it enabled or not. */
export function covers(breakpoint: Breakpoint, { kind, name, source }: Place): boolean {
  if (breakpoint.kind !== kind || breakpoint.isLost) return false;
  return breakpoint.source ? isWithin(source, breakpoint.source) : breakpoint.name === name;
}

function isWithin(inner: Source, outer: Source): boolean {
  return inner.file === outer.file && outer.path.every((key, depth) => inner.path[depth] === key);
}
