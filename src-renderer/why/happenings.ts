// What happened in the selected turn. It is fetched once for all marks, and only while there are any.
import { create } from 'zustand';
import { sourceKey } from '#shared/problems/source';
import { selectedMoment, useChat } from '../chat/store';
import { call } from '../connection/client';
import { useProject } from '../project/store';
import { SETTLING_MS } from './use-turn-answer';

interface HappeningsState {
  readonly files: ReadonlySet<string>;
  /** By `sourceKey`. */
  readonly happened: ReadonlySet<string>;
}

const NOTHING: HappeningsState = { files: new Set(), happened: new Set() };

export const useHappenings = create<HappeningsState>(() => NOTHING);

let watchers = 0;
let endings: readonly (() => void)[] = [];
let latest: number | undefined;

async function fetchHappenings(): Promise<HappeningsState> {
  const chat = useChat.getState();
  if (!chat.conversation) return NOTHING;
  const turn = { id: chat.conversation.id, moment: selectedMoment(chat) };
  const { files, happened } = await call('why.happenings', turn);
  return { files: new Set(files), happened: new Set(happened.map(sourceKey)) };
}

function refresh(): void {
  window.clearTimeout(latest);
  const own = window.setTimeout(() => {
    // Nobody asked for the marks, so a turn that cannot be explained just has none.
    void fetchHappenings()
      .catch(() => NOTHING)
      .then((state) => latest === own && useHappenings.setState(state));
  }, SETTLING_MS);
  latest = own;
}

/** Gives the function that stops watching. */
export function watchHappenings(): () => void {
  if (watchers++ === 0) {
    endings = [useChat.subscribe(refresh), useProject.subscribe(refresh)];
    refresh();
  }
  return () => {
    if (--watchers === 0) for (const end of endings) end();
  };
}
