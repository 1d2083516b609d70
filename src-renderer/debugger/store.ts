import { create } from 'zustand';
import type { DebuggerView, LocatedPlace, Place } from '#shared/contract/debugger';
import type { CommandInput } from '#shared/contract/index';
import { covers, type Breakpoint } from '#shared/conversation/breakpoints';
import { call } from '../connection/client';

export const NO_DEBUGGING: DebuggerView = {
  breakpoints: [],
  watches: [],
  isArmed: false,
  isRunning: false,
  pause: undefined,
};

export const useDebugger = create<DebuggerView>(() => NO_DEBUGGING);

export function isPaused(): boolean {
  return useDebugger.getState().pause !== undefined;
}

export function go(to: CommandInput<'debugger.go'>['to']): Promise<void> {
  return call('debugger.go', { to });
}

export function abort(): Promise<void> {
  return call('debugger.abort', {});
}

export function toggleArmed(): Promise<void> {
  return call('debugger.arm', { isArmed: !useDebugger.getState().isArmed });
}

export function breakpointAt(place: Place, { breakpoints } = useDebugger.getState()): Breakpoint | undefined {
  return breakpoints.find((breakpoint) => covers(breakpoint, place));
}

export function toggleBreakpoint(place: Place): Promise<void> {
  const { kind, name, source } = place;
  const present = breakpointAt(place);
  return present
    ? call('debugger.removeBreakpoint', { id: present.id })
    : call('debugger.addBreakpoint', { kind, name, source });
}

/** How a breakpoint is drawn. */
export function lookOf(breakpoint: Breakpoint | undefined): 'none' | 'off' | 'conditional' | 'on' {
  if (!breakpoint) return 'none';
  if (!breakpoint.isEnabled || breakpoint.isLost) return 'off';
  return breakpoint.condition === '' ? 'on' : 'conditional';
}

/** A file's places by their paths, joined with commas. */
export type Places = ReadonlyMap<string, LocatedPlace>;

export const usePlaces = create<Readonly<Record<string, Places | undefined>>>(() => ({}));
const asked = new Set<string>();

/** Asks for a file's places, once until they are forgotten. */
export async function wantPlaces(file: string): Promise<void> {
  if (asked.has(file)) return;
  asked.add(file);
  const places = await call('debugger.places', { file });
  usePlaces.setState({ [file]: new Map(places.map((place) => [place.source.path.join(), place])) });
}

export async function refreshPlaces(changed: readonly string[]): Promise<void> {
  await Promise.all(changed.filter((file) => asked.delete(file)).map(wantPlaces));
}

export function forgetPlaces(): void {
  asked.clear();
  usePlaces.setState({}, true);
}
