// Once an agent's file is open, its map is one click away. Getting ready now makes that click quick.
import { kindOf } from '#shared/documents/kinds';
import { call } from '../connection/client';
import { useEditor } from '../editor/store';

useEditor.subscribe(({ active }, before) => {
  if (active === undefined || active === before.active || kindOf(active) !== 'agent') return;
  requestIdleCallback(() => {
    // Whatever fails here fails again when the map is shown, and is told there.
    call('map.prepare', { agent: active }).catch(() => undefined);
  });
});
