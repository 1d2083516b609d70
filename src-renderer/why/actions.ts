import type { Action } from '../actions/action';
import { useChat } from '../chat/store';
import { showInspector } from '../inspector/store';
import { openPicker } from './store';

const when = (): boolean => useChat.getState().conversation !== undefined;

export const whyActions = {
  'why-not': { title: 'Why not…? Ask about a rule or output', shortcut: 'Mod+Alt+W', when, run: openPicker },
  'show-trace': { title: 'Show the trace of the turn', when, run: () => showInspector('trace') },
  'show-memory': { title: 'Show the memory of the turn', when, run: () => showInspector('memory') },
} satisfies Record<string, Action>;
