import { create } from 'zustand';
import type { MapScope } from '#shared/contract/map';

/** It outlasts the view, so that the map is as it was after a visit to a node's source. */
interface MapState {
  /** The project and agent that the rest is about. */
  readonly subject: string | undefined;
  readonly scope: MapScope;
  readonly selected: string | undefined;
  readonly hovered: string | undefined;
  /** The keyboard should move to the map as soon as that is drawn. */
  readonly wantsFocus: boolean;
}

const RULES_AT_A_TIME = 8;

export function scopeAround(around: MapScope['around']): MapScope {
  return { around, expanded: [], nearbyRules: 0 };
}

export const useMap = create<MapState>(() => ({
  subject: undefined,
  scope: scopeAround('bot'),
  selected: undefined,
  hovered: undefined,
  wantsFocus: false,
}));

export function turnTo(subject: string): void {
  if (useMap.getState().subject === subject) return;
  useMap.setState({ subject, scope: scopeAround('bot'), selected: undefined, hovered: undefined });
}

export function lookAround(around: MapScope['around']): void {
  const selected = typeof around === 'object' ? around.node : undefined;
  useMap.setState({ scope: scopeAround(around), selected, hovered: undefined, wantsFocus: !!selected });
}

export function expand(id: string): void {
  useMap.setState(({ scope }) => ({ selected: id, scope: { ...scope, expanded: [...scope.expanded, id] } }));
}

export function showNearbyRules(): void {
  useMap.setState(({ scope }) => ({ scope: { ...scope, nearbyRules: scope.nearbyRules + RULES_AT_A_TIME } }));
}
