import type { Action } from '../actions/action';
import { compareConversations } from '../chat/comparison';
import { openConversationFile, renameConversation, saveConversation } from '../chat/conversation-files';
import { liveReplay, replayNow } from '../chat/live-replay';
import { selectedMoment, useChat } from '../chat/store';
import { changeMessage, fork, jumpTo } from '../chat/time-travel';
import { hasProject } from '../project/store';
import { addBreakpoint } from './breakpoint-dialog';
import { editContext, editUserId } from './edit-context';
import { editProperty } from './edit-property';
import { abort, go, isPaused, toggleArmed } from './store';

const hasChat = (): boolean => useChat.getState().conversation !== undefined;
const selected = (): number => selectedMoment(useChat.getState());

export const debuggerActions = {
  'add-breakpoint': { title: 'Add a breakpoint…', when: hasProject, run: () => addBreakpoint() },
  'pause-next-turn': { title: 'Pause the next turn at its start', when: hasProject, run: toggleArmed },
  'continue-turn': { title: 'Continue', shortcut: 'F5', when: isPaused, run: () => go('breakpoint') },
  'next-step': { title: 'Run to the next step', shortcut: 'F10', when: isPaused, run: () => go('step') },
  'next-stop': { title: 'Step', shortcut: 'F11', when: isPaused, run: () => go('stop') },
  'abort-turn': { title: 'Abort the turn', shortcut: 'Shift+F5', when: isPaused, run: abort },

  'set-property': { title: 'Set a property…', when: hasChat, run: () => editProperty() },
  'edit-context': { title: 'Change the context…', when: hasChat, run: editContext },
  'edit-user': { title: 'Change the user id…', when: hasChat, run: editUserId },

  'jump-to-turn': { title: 'Go back to the selected turn', when: hasChat, run: () => jumpTo(selected()) },
  'change-message': {
    title: 'Change the selected message…',
    when: hasChat,
    run: () => changeMessage(selected()),
  },
  fork: { title: 'Fork at the selected turn', when: hasChat, run: () => fork(selected()) },
  compare: { title: 'Compare with another conversation…', when: hasChat, run: compareConversations },
  'rename-conversation': { title: 'Name this conversation…', when: hasChat, run: renameConversation },
  'save-conversation': { title: 'Save the conversation to a file…', when: hasChat, run: saveConversation },
  'open-conversation': { title: 'Open a saved conversation…', when: hasProject, run: openConversationFile },
  'replay-now': { title: 'Replay on the saved files', when: hasChat, run: () => replayNow() },
  'toggle-live-replay': {
    title: 'Switch live replay on or off',
    run: () => liveReplay.set(!liveReplay.get()),
  },
} satisfies Record<string, Action>;
