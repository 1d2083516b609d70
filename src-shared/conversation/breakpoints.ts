import type { Breakpoint } from '#shared/contract/debugger';
import { isWithin } from '#shared/problems/source';
import type { Stop } from './stops';

type Target = Pick<Breakpoint, 'kind' | 'name' | 'source' | 'isLost'>;

/** As the name of a breakpoint on a model or a tool. */
export const ANY_NAME = '*';

/** Whether a breakpoint is about this place or stop, be it enabled or not. A reply belongs to its call. */
export function covers(breakpoint: Target, { kind, name, source }: Stop): boolean {
  if (breakpoint.kind !== (kind === 'reply' ? 'call' : kind) || breakpoint.isLost) return false;
  if (breakpoint.source) return isWithin(source, breakpoint.source);
  return breakpoint.name === name || (breakpoint.name === ANY_NAME && (kind === 'model' || kind === 'tool'));
}
