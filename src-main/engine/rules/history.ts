// Reading finished turns at a cost that does not grow with the conversation.
import { recordOf, type History, type TurnMemory } from '#shared/conversation/memory';
import { readExpressions, type Expression } from '../expressions/expression';

const expressionsByTurn = new WeakMap<TurnMemory, readonly Expression[]>();

export function expressionsOf(finished: TurnMemory): readonly Expression[] {
  let expressions = expressionsByTurn.get(finished);
  if (!expressions) {
    expressions = readExpressions(recordOf(finished, 'expressions:parsed') ?? '');
    expressionsByTurn.set(finished, expressions);
  }
  return expressions;
}

/**
 * Makes a function that counts the turns of a history that pass a test. It keeps the latest count of each
 * conversation, and so tests only the turns since then. After an undo it counts afresh.
 */
export function turnCounter(passes: (turn: TurnMemory) => boolean): (history: History | undefined) => number {
  const counts = new WeakMap<History, number>();
  return (history) => {
    let count = 0;
    for (let link = history; link; link = link.earlier) {
      const known = counts.get(link);
      if (known !== undefined) {
        counts.delete(link);
        count += known;
        break;
      }
      if (passes(link.turn)) count++;
    }
    if (history) counts.set(history, count);
    return count;
  };
}
