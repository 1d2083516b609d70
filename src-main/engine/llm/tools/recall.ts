import { positiveOr } from '../../http/request';
import { summaryOf, transcript } from '../summary';
import { defineTool, offerGroup, textArgument } from './define';
import { selectsGroup, type ToolSource } from './tool';

const GROUP = 'conversationRecall';
const RANGE = /(\d{1,9})\s*(?:[-–—]+|to)\s*(?:turns?\s+)?(\d{1,9})/i;

/** Offered only once there is a summary. */
export const recallTools: ToolSource = (run) => {
  const summary = selectsGroup(run.task, GROUP) ? summaryOf(run) : undefined;
  if (!summary) return [];
  const most = positiveOr(run.task.conversationSummary?.maxRecallTurns, 20);
  const recall = defineTool(
    'recallConversationDetail',
    'Gives the exact words of turns that the summary covers. Name them, as in "turn 5" or "turns 3-7".',
    { query: textArgument },
    ({ query }) => {
      const [first, wanted] = turnsAskedFor(query) ?? [summary.turns - most + 1, summary.turns];
      const from = Math.max(Math.min(first, summary.turns), 1) - 1;
      const to = Math.min(Math.max(wanted, from + 1), from + most, summary.turns);
      return `Turns ${from + 1} to ${to} of the ${summary.turns} in the summary:\n${transcript(run.turn, from, to)}`;
    },
  );
  return offerGroup(run, 'recall', GROUP, [recall]);
};

function turnsAskedFor(query: string): [first: number, last: number] | undefined {
  const [, first, last = first] = RANGE.exec(query) ?? /(\d{1,9})/.exec(query) ?? [];
  return first === undefined ? undefined : [Number(first), Number(last)];
}
