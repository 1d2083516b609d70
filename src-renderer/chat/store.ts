import { create } from 'zustand';
import type { ChatEvents, ConversationView, RunningTurn } from '#shared/contract/chat';
import { ABORTED } from '#shared/contract/debugger';
import type { CommandInput } from '#shared/contract/index';
import type { AgentView, ProjectView } from '#shared/contract/project';
import type { Properties } from '#shared/conversation/memory';
import type { Review } from '#shared/conversation/tools';
import { messageOf } from '#shared/problems/refusal';
import { call, on } from '../connection/client';
import { onReconnect } from '../connection/transport';
import { useProject, type Follower } from '../project/store';
import { attempt } from '../ui/toasts';

export type MessageContext = NonNullable<CommandInput<'chat.say'>['context']>;

interface ChatState {
  readonly conversation: ConversationView | undefined;
  /** The moment that the author picked. Undefined follows the newest. */
  readonly picked: number | undefined;
  /** How many requests to the bot are under way. */
  readonly running: number;
  /** The turns that take long enough to be seen, of any conversation. */
  readonly turns: readonly RunningTurn[];
  readonly isLoading: boolean;
}

export const useChat = create<ChatState>(() => ({
  conversation: undefined,
  picked: undefined,
  running: 0,
  turns: [],
  isLoading: true,
}));

export function selectedMoment({ conversation, picked }: ChatState): number {
  return picked ?? (conversation?.moments.length ?? 0) - 1;
}

/** A conversation that is starting is not open yet, and a turn at a limit holds up all the others. */
export function shownTurn({ turns, conversation }: ChatState): RunningTurn | undefined {
  return (
    turns.find(({ limit }) => limit) ??
    turns.find(({ id, stimulus }) => id === conversation?.id || stimulus.kind === 'start')
  );
}

/** The agent of the open conversation, or else the usual one. */
export function currentAgent(
  project = useProject.getState().project,
  file = useChat.getState().conversation?.agent,
): AgentView | undefined {
  return project?.agents.find((agent) => agent.file === file) ?? usualFirst(project)[0];
}

function usualFirst(project: ProjectView | undefined): AgentView[] {
  const { agents = [], usualAgent } = project ?? {};
  return [
    ...agents.filter(({ file }) => file === usualAgent),
    ...agents.filter(({ file }) => file !== usualAgent),
  ];
}

export function useCurrentAgent(): AgentView | undefined {
  return currentAgent(
    useProject().project,
    useChat(({ conversation }) => conversation?.agent),
  );
}

/** Gives undefined if the author aborts the turn in the debugger. */
async function whileRunning<Result>(work: Promise<Result>): Promise<{ result: Result } | undefined> {
  useChat.setState(({ running }) => ({ running: running + 1 }));
  try {
    return { result: await work };
  } catch (error) {
    if (messageOf(error) === ABORTED) return undefined;
    throw error;
  } finally {
    useChat.setState(({ running }) => ({ running: running - 1 }));
  }
}

export async function showConversation(loading: Promise<ConversationView>): Promise<void> {
  const folder = useProject.getState().project?.folder;
  const loaded = await whileRunning(loading);
  if (loaded && useProject.getState().project?.folder === folder)
    useChat.setState({ conversation: loaded.result, picked: undefined });
}

export function openConversation(id: string): Promise<void> {
  return showConversation(call('chat.read', { id }));
}

export function startConversation(input: CommandInput<'chat.start'>): Promise<void> {
  return showConversation(call('chat.start', input));
}

/** A new conversation between the same agent and user. */
export async function startOver(): Promise<void> {
  const agent = currentAgent();
  if (agent) await startConversation({ agent: agent.file, userId: useChat.getState().conversation?.userId });
}

async function resumeOrStart(): Promise<void> {
  useChat.setState({ isLoading: true });
  try {
    const agents = usualFirst(useProject.getState().project);
    const latest = (await call('chat.list', {})).find(({ agent }) =>
      agents.some(({ file }) => file === agent),
    );
    const runnable = agents.find(({ status }) => status !== 'broken');
    if (latest) await openConversation(latest.id);
    else if (runnable) await startConversation({ agent: runnable.file });
  } finally {
    useChat.setState({ isLoading: false });
  }
}

/** Does something to the open conversation. False if there is none, or the author aborted it. */
export async function inConversation(work: (id: string) => Promise<unknown>): Promise<boolean> {
  const { conversation } = useChat.getState();
  return conversation !== undefined && (await whileRunning(work(conversation.id))) !== undefined;
}

export function propertiesNow({ id }: ConversationView): Promise<Properties> {
  return call('chat.properties', { id });
}

export function say(input: string, context?: MessageContext): Promise<boolean> {
  return inConversation((id) => call('chat.say', { id, input, context }));
}

export function decide(review: Review): Promise<boolean> {
  return inConversation((id) => call('chat.resume', { id, ...review }));
}

export async function travel(
  way: 'undo' | 'redo' | 'undoAsServer' | 'redoAsServer' | 'retry',
): Promise<void> {
  await inConversation((id) => call(`chat.${way}`, { id }));
}

export async function deleteConversation(): Promise<void> {
  await inConversation((id) => call('chat.delete', { id }));
  useChat.setState({ conversation: undefined, picked: undefined });
  await resumeOrStart();
}

function applyChange({ summary, kept, added }: ChatEvents['chat.changed']): void {
  const { conversation } = useChat.getState();
  if (conversation?.id !== summary.id) return;
  // A change was missed.
  if (kept > conversation.moments.length) return attempt(openConversation(summary.id));
  const moments = [...conversation.moments.slice(0, kept), ...added];
  // A replay changes turns in place, and the author may be looking at one of them.
  const keepsPick = moments.length === conversation.moments.length;
  useChat.setState(({ picked }) => ({
    conversation: { ...summary, moments },
    picked: keepsPick ? picked : undefined,
  }));
}

export const followChat: Follower = () => {
  const showTurns = (turns: readonly RunningTurn[]): void => useChat.setState({ turns });
  const loadTurns = (): void => attempt(call('chat.running', {}).then(showTurns));
  attempt(resumeOrStart());
  loadTurns();
  return [
    on('chat.running', showTurns),
    onReconnect(loadTurns),
    on('chat.changed', applyChange),
    onReconnect(() => attempt(inConversation(openConversation))),
    () => useChat.setState({ conversation: undefined, picked: undefined, turns: [] }),
  ];
};
