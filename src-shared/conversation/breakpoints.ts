import { isWithin, type Source } from '#shared/problems/source';
import type { Stop } from './stops';

export const BREAKPOINT_KINDS = [
  'step',
  'rule',
  'dialogue',
  'call',
  'model',
  'tool',
  'action',
  'property',
] as const;
export type BreakpointKind = (typeof BREAKPOINT_KINDS)[number];

export interface Breakpoint {
  readonly id: string;
  readonly kind: BreakpointKind;
  readonly name: string;
  /** Without one, it stops at everything of that kind and name. */
  readonly source?: Source;
  /** What stood at the source is gone from its file. It works again if that comes back. */
  readonly isLost?: boolean;
  /** As in `{#if …}`. Empty means always. */
  readonly condition: string;
  readonly isEnabled: boolean;
}

type Target = Pick<Breakpoint, 'kind' | 'name' | 'source' | 'isLost'>;

/** As the name of a breakpoint on a model or a tool. */
export const ANY_NAME = '*';

/** Whether a breakpoint is about this place or stop, be it enabled or not. A reply belongs to its call. */
export function covers(breakpoint: Target, { kind, name, source }: Stop): boolean {
  if (breakpoint.kind !== (kind === 'reply' ? 'call' : kind) || breakpoint.isLost) return false;
  if (breakpoint.source) return isWithin(source, breakpoint.source);
  return breakpoint.name === name || (breakpoint.name === ANY_NAME && (kind === 'model' || kind === 'tool'));
}
