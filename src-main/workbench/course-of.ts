import { memoryOf, type Conversation } from '#main/conversations/conversation';
import { replay } from '#main/conversations/play';
import type { Course } from '#main/explanations/course';
import { Refusal } from '#shared/problems/refusal';
import type { Bench } from './bench';

const BEGINS_A_TURN = ['start', 'say'];

/** How the turn that a moment belongs to went, from its beginning up to that moment. */
export async function courseOf(bench: Bench, conversation: Conversation, position: number): Promise<Course> {
  const moments = conversation.moments.slice(0, position + 1);
  const first = moments.findLastIndex(({ stimulus }) => BEGINS_A_TURN.includes(stimulus.kind));
  const bot = moments[position]?.run?.bot ?? bench.botFor(conversation);
  const outcomes = await Promise.all(
    moments.slice(first).map((_, at) => replay(conversation, first + at, bot, bench.findAgent)),
  );
  const { memory = memoryOf(conversation, position + 1), failure } =
    outcomes.findLast(({ trace }) => trace.steps.length > 0) ?? {};
  if (!memory.history) throw new Refusal('missing', `The conversation has no turn ${position}.`);
  const trace = { steps: outcomes.flatMap(({ trace }) => trace.steps) };
  const engineTrace = { steps: outcomes.flatMap((outcome) => outcome.engineTrace.steps) };
  return { bot, trace, engineTrace, turn: memory.history.turn, state: memory.state, failure };
}
