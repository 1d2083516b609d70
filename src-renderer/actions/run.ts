import { useSyncExternalStore } from 'react';
import { on } from '../connection/client';
import { isDialogOpen } from '../ui/dialogs';
import { matchesShortcut } from '../ui/shortcut';
import { attempt } from '../ui/toasts';
import type { Action } from './action';
import { ACTIONS, WATCHED_STORES, type ActionId } from './actions';

const isEnabled = ({ when }: Action): boolean => when?.() ?? true;

function run(action: Action): void {
  if (isEnabled(action) && !isDialogOpen()) attempt(action.run());
}

export function runAction(id: ActionId): void {
  run(ACTIONS[id]);
}

function watchStores(listener: () => void): () => void {
  const endings = WATCHED_STORES.map((store) => store.subscribe(listener));
  return () => endings.forEach((end) => end());
}

export function useIsEnabled(id: ActionId): boolean {
  return useSyncExternalStore(watchStores, () => isEnabled(ACTIONS[id]));
}

function onKeyDown(event: KeyboardEvent): void {
  const action = Object.values(ACTIONS).find(({ shortcut }) => shortcut && matchesShortcut(event, shortcut));
  if (!action) return;
  // This also keeps a native menu with the same shortcut from running the action a second time.
  event.preventDefault();
  event.stopPropagation();
  run(action);
}

export function listenForActions(): void {
  on('app.menu', runAction);
  window.addEventListener('keydown', onKeyDown, { capture: true });
}
