// The project's own REST API, and the conversations that arrive through it.
import { z } from 'zod';
import { create } from 'zustand';
import type { ConversationSummary } from '#shared/contract/chat';
import type { ServingView } from '#shared/contract/serving';
import { Refusal } from '#shared/problems/refusal';
import { setHidden } from '../app/layout';
import { openConversation, useChat } from '../chat/store';
import { call, on } from '../connection/client';
import { preference } from '../connection/preferences';
import { attempt } from '../ui/toasts';

const MOST_LISTED = 100;
const REDRAW_MS = 100;

export const apiPort = preference('apiPort', z.string().catch('7070'));

interface ApiState {
  /** Undefined while it is off. */
  readonly serving: ServingView | undefined;
  readonly origin: string;
  /** The newest first. */
  readonly arrivals: readonly ConversationSummary[];
  /** Whether each new one is opened in the chat. */
  readonly follows: boolean;
}

export const useApi = create<ApiState>(() => ({
  serving: undefined,
  origin: '',
  arrivals: [],
  follows: false,
}));

export async function loadApi(): Promise<void> {
  useApi.setState({ serving: await call('serving.view', {}) });
}

export async function toggleApi(): Promise<void> {
  const { serving, origin } = useApi.getState();
  await (serving
    ? call('serving.stop', {})
    : call('serving.start', { port: readPort(apiPort.get()), origin }));
  await loadApi();
}

function readPort(text: string): number {
  if (/^\s*\d+\s*$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new Refusal(
    'invalid',
    `"${text}" is no port. Write a number up to 65535, or 0 for any that is free.`,
  );
}

export function openArrival(id: string): Promise<void> {
  setHidden('chat', false);
  return openConversation(id);
}

/** The window shows every conversation that it starts or continues, so one that changes elsewhere is the API's. */
export function listenForArrivals(): () => void {
  const changed = new Map<string, ConversationSummary>();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const isListed = (id: string): boolean => useApi.getState().arrivals.some((arrival) => arrival.id === id);

  function redraw(): void {
    const { arrivals, follows } = useApi.getState();
    const updated = arrivals.map((arrival) => changed.get(arrival.id) ?? arrival);
    for (const { id } of arrivals) changed.delete(id);
    // While the chat waits for the workbench, a new conversation may yet turn out to be its own.
    const added = useChat.getState().running > 0 ? [] : [...changed.values()].reverse();
    for (const { id } of added) changed.delete(id);
    useApi.setState({ arrivals: [...added, ...updated].slice(0, MOST_LISTED) });
    if (follows && added[0]) attempt(openArrival(added[0].id));
    timer = changed.size > 0 ? setTimeout(redraw, REDRAW_MS) : undefined;
  }

  const endings = [
    on('chat.changed', ({ summary }) => {
      const isOwn = summary.id === useChat.getState().conversation?.id || !useApi.getState().serving;
      if (isOwn && !isListed(summary.id)) return;
      changed.set(summary.id, summary);
      timer ??= setTimeout(redraw, REDRAW_MS);
    }),
    useChat.subscribe(({ conversation }) => {
      if (conversation && !isListed(conversation.id)) changed.delete(conversation.id);
    }),
    () => clearTimeout(timer),
  ];
  return () => endings.forEach((end) => end());
}
