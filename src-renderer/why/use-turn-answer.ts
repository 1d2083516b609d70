import { useEffect } from 'react';
import { messageOf } from '#shared/problems/refusal';
import { selectedMoment, useChat } from '../chat/store';
import { useAnswer } from '../language/use-answer';
import { useProject } from '../project/store';

export interface Turn {
  readonly id: string;
  readonly moment: number;
}

/** Lets a replay that follows a save go first, and a held arrow key pass over turns. */
export const SETTLING_MS = 30;

interface Outcome<Answer> {
  readonly answer?: Answer;
  readonly error?: string;
}

/**
 * Asks about a turn, the selected one unless told, and again whenever it or the project may have changed.
 * The last outcome stays while the next is on its way, so that nothing flickers. `question` must be stable.
 */
export function useTurnAnswer<Answer>(
  question: (turn: Turn) => Promise<Answer>,
  position?: number,
): Outcome<Answer> | undefined {
  const conversation = useChat((state) => state.conversation);
  const moment = useChat((state) => position ?? selectedMoment(state));
  const { project } = useProject();
  const [outcome, { ask }] = useAnswer<Outcome<Answer>>();
  useEffect(() => {
    if (!conversation) return;
    ask(
      () =>
        question({ id: conversation.id, moment }).then(
          (answer) => ({ answer }),
          (error: unknown) => ({ error: messageOf(error) }),
        ),
      SETTLING_MS,
    );
  }, [ask, question, conversation, moment, project]);
  return outcome;
}
