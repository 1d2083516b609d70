import { RESERVED_ACTIONS } from '#shared/conversation/actions';
import { recordOf } from '#shared/conversation/memory';
import type { Turn } from '../turn/turn';

const NAME = 'user_input';

/** Stores the input as it was typed, if the previous turn asked for that. */
export function catchInput(turn: Turn): void {
  const previousActions = turn.history && recordOf(turn.history.turn, 'actions');
  if (!previousActions?.includes(RESERVED_ACTIONS.catchInput)) return;

  const { source } = turn.tracer;
  const input = turn.record('input:initial');
  if (input) {
    turn.setProperty(NAME, { value: input, scope: 'conversation' }, source);
  } else {
    const message = `The input is blank, so ${NAME} was not set, and the next input will not be caught.`;
    turn.note({ kind: 'note', level: 'info', source, message });
  }
}
