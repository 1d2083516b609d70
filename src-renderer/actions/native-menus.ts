import { call, on } from '../connection/client';
import { attempt } from '../ui/toasts';
import { inMenuOrder, isEnabled, MENU_GROUPS } from './action';
import { ACTIONS, type ActionId } from './actions';
import { runAction, watchActions } from './run';

/** Fills Electron's menus from the actions, and keeps telling it which of them can run. */
export function followNativeMenus(): void {
  const actions = inMenuOrder(ACTIONS);
  let sent: string | undefined;

  function send(): void {
    const states = actions.map(isEnabled).join();
    if (states === sent) return;
    sent = states;
    const entries = actions.map((action) => {
      const { id, title, shortcut, menu: group } = action;
      return { id, title, shortcut, group, menu: MENU_GROUPS[group], isEnabled: isEnabled(action) };
    });
    attempt(call('app.setMenus', { entries }));
  }

  send();
  watchActions(send);
  on('app.menu', (id) => runAction(id as ActionId));
}
