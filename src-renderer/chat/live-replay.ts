import { z } from 'zod';
import { call } from '../connection/client';
import { preference, usePreferences } from '../connection/preferences';
import { onReconnect } from '../connection/transport';
import { useProject, type Follower } from '../project/store';
import { attempt } from '../ui/toasts';
import { inConversation, useChat } from './store';

export const liveReplay = preference('liveReplay', z.boolean().catch(true));

/** Only the moment `sendAt` may send a request that has no recorded reply. */
export async function replayNow(sendAt?: number): Promise<void> {
  await inConversation((id) => call('chat.replay', { id, sendAt }));
}

/** Keeps the workbench told which conversation to replay after a save. */
export const followLiveReplay: Follower = ({ folder }) => {
  let told: string | undefined | null = null;
  function tell(): void {
    const id = liveReplay.get() ? useChat.getState().conversation?.id : undefined;
    if (id === told || useProject.getState().project?.folder !== folder) return;
    told = id;
    attempt(call('chat.follow', { id }));
  }
  tell();
  return [
    useChat.subscribe(tell),
    usePreferences.subscribe(tell),
    onReconnect(() => {
      told = null;
      tell();
    }),
  ];
};
