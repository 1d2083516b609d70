import { useEffect, useMemo, useState } from 'react';
import type { CommandInput } from '#shared/contract/index';
import { messageOf } from '#shared/problems/refusal';
import { selectedMoment, useChat } from '../../chat/store';

export type PreviewTurn = CommandInput<'preview.call'>['turn'];

export interface Preview<Result> {
  readonly result?: Result;
  readonly error?: string;
}

/** Long enough for the next key of a fast typist to come first. */
const PAUSE_MS = 80;

/** The turn that is selected in the chat. It is a new object whenever that turn's memory may differ. */
export function usePreviewTurn(): PreviewTurn {
  const conversation = useChat((chat) => chat.conversation);
  const moment = useChat(selectedMoment);
  return useMemo(
    () => (conversation && moment >= 0 ? { conversation: conversation.id, moment } : undefined),
    [conversation, moment],
  );
}

/** Asks again whenever `ask` is a new function. The last answer stays until the next arrives. */
export function usePreview<Result>(ask: () => Promise<Result | undefined>): Preview<Result> {
  const [preview, setPreview] = useState<Preview<Result>>({});
  useEffect(() => {
    let isWanted = true;
    const show = (answer: Preview<Result>): void => void (isWanted && setPreview(answer));
    const timer = setTimeout(() => {
      ask().then(
        (result) => show({ result }),
        (error: unknown) => show({ error: messageOf(error) }),
      );
    }, PAUSE_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [ask]);
  return preview;
}
