// Conversations as the window and the command line show them.
import { modelRepliesIn } from '#main/conversations/activity';
import {
  memoryOf,
  momentAt,
  replyOf,
  showsTurn,
  userOf,
  waitingContext,
  type Conversation,
} from '#main/conversations/conversation';
import { replay } from '#main/conversations/play';
import type { ConversationSummary, ConversationView, Inspection, MomentView } from '#shared/contract/chat';
import type { Memory } from '#shared/conversation/memory';
import { textOf } from '#shared/conversation/said';
import type { Trace } from '#shared/trace/trace';
import { areEqual, toMap } from '#shared/values/value';
import type { Bench } from './bench';

const TITLE_LENGTH = 80;

export function summarise(conversation: Conversation): ConversationSummary {
  const { participants, agent, moments, length, updatedAt, name, forkOf } = conversation;
  const first = moments.find(({ stimulus }) => stimulus.kind === 'say')?.stimulus;
  return {
    id: participants.conversationId,
    agent,
    userId: userOf(conversation),
    name,
    forkOf,
    nextContext: waitingContext(conversation),
    title: first?.kind === 'say' ? first.input.slice(0, TITLE_LENGTH) : '',
    updatedAt,
    state: memoryOf(conversation).state,
    length,
    redoable: moments.length - length,
  };
}

export function viewConversation(conversation: Conversation): ConversationView {
  return { ...summarise(conversation), moments: viewMoments(conversation, 0) };
}

export function viewMoments(conversation: Conversation, from: number): MomentView[] {
  return Array.from({ length: conversation.length - from }, (_, at) => viewMoment(conversation, from + at));
}

export function viewMoment(conversation: Conversation, position: number): MomentView {
  const moment = momentAt(conversation, position);
  const { stimulus, recording, memory, activity, skipped, earlierReply } = moment;
  const pause = memory.state === 'AWAITING_HUMAN' && showsTurn(moment) && memory.history?.turn.tools?.pause;
  const reply = replyOf(conversation, position);
  const modelReplies = memory.history ? modelRepliesIn(memory.history.turn) : [];
  return {
    ...reply,
    stimulus,
    time: recording.time,
    state: memory.state,
    actions: (showsTurn(moment) && memory.history?.turn.fields.actions) || [],
    exchanges: recording.exchanges,
    turns: memory.history?.length ?? 0,
    activity,
    byModel: reply.output.flatMap((item, at) => (modelReplies.includes(textOf(item)) ? at : [])),
    approval: pause ? { calls: pause.calls, reason: pause.reason } : undefined,
    edits: recording.edits,
    skipped,
    earlierReply,
  };
}

export async function inspect(
  bench: Bench,
  conversation: Conversation,
  position: number,
): Promise<Inspection> {
  const { memory, run } = momentAt(conversation, position);
  const replayed = await replay(
    conversation,
    position,
    run?.bot ?? bench.botFor(conversation),
    bench.findAgent,
  );
  return {
    turn: memory.history?.turn,
    properties: memory.properties,
    propertiesBefore: memoryOf(conversation, position).properties,
    trace: withTimings(replayed.trace, run?.trace),
    traceDiffers: !showTheSame(memory, replayed.memory),
  };
}

/** A replay waits for nothing and evaluates more, so its timings say little. */
function withTimings({ steps }: Trace, real: Trace | undefined): Trace {
  return {
    steps: steps.map((step, at) => ({ ...step, durationMs: real?.steps[at]?.durationMs ?? step.durationMs })),
  };
}

function showTheSame(one: Memory, other: Memory): boolean {
  const [fields, otherFields] = [one, other].map(({ history }) => toMap(history?.turn.fields ?? {}));
  return one.state === other.state && areEqual(fields, otherFields);
}
