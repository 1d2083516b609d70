import type { Action } from '../actions/action';
import { currentAgent } from '../chat/store';
import { openFile } from '../editor/opening';
import { useEditor } from '../editor/store';
import './prepare';
import { useMap } from './store';

async function showMap(): Promise<void> {
  const agent = currentAgent();
  if (!agent) return;
  useEditor.setState({ view: 'Map' });
  await openFile(agent.file);
  useMap.setState({ wantsFocus: true });
}

export const mapActions = {
  'show-map': {
    title: 'Show the map',
    shortcut: 'Mod+Shift+M',
    when: () => currentAgent() !== undefined,
    run: showMap,
  },
} satisfies Record<string, Action>;
