import { useSyncExternalStore } from 'react';
import { isDialogOpen } from '../ui/dialogs';
import { matchesShortcut } from '../ui/shortcut';
import { attempt } from '../ui/toasts';
import { isEnabled, type Action } from './action';
import { ACTIONS, WATCHED_STORES, type ActionId } from './actions';

function run(action: Action): void {
  if (isEnabled(action) && !isDialogOpen()) attempt(action.run());
}

export function runAction(id: ActionId): void {
  run(ACTIONS[id]);
}

/** Calls back whenever an action may have become able or unable to run. */
export function watchActions(listener: () => void): () => void {
  const endings = WATCHED_STORES.map((store) => store.subscribe(listener));
  return () => endings.forEach((end) => end());
}

export function useIsEnabled(id: ActionId): boolean {
  return useSyncExternalStore(watchActions, () => isEnabled(ACTIONS[id]));
}

function onKeyDown(event: KeyboardEvent): void {
  const matching = Object.values(ACTIONS).filter(
    ({ shortcut }) => shortcut && matchesShortcut(event, shortcut),
  );
  const action = matching.find(isEnabled);
  // This keeps a native menu from running the action a second time, and a browser from saving the page.
  if (action || matching.some(({ shortcut }) => shortcut?.startsWith('Mod'))) event.preventDefault();
  if (!action) return;
  event.stopPropagation();
  run(action);
}

export function listenForActions(): void {
  window.addEventListener('keydown', onKeyDown, { capture: true });
}
