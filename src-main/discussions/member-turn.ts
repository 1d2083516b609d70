// A member has an ordinary conversation of its own, so each contribution can be inspected and replayed like any turn.
import type { Conversation, Moment } from '#main/conversations/conversation';
import { play, type Player } from '#main/conversations/play';
import { positiveOr } from '#main/engine/http/request';
import type { Context, ContextEntry } from '#shared/conversation/memory';
import { textsOf } from '#shared/conversation/said';
import type { Stimulus } from '#shared/conversation/stimulus';
import type { Entry, Speaker } from '#shared/discussions/discussion';
import { dynamicAgents } from '#shared/documents/group';
import { kindOf, nameOf } from '#shared/documents/kinds';
import { Refusal } from '#shared/problems/refusal';
import { spendingOf } from '#shared/trace/nesting';
import { toValue } from '#shared/values/value';
import { spoken } from './briefing';
import { Breakdown, type Sitting } from './sitting';
import { fileOf, membersOf } from './speakers';

/** With a `type`, the member gave no answer. */
export type Answer = Pick<Entry, 'content' | 'errorReason' | 'turn' | 'discussionId'> & {
  readonly type?: 'SKIPPED' | 'ERROR';
};

const MOST_DEPTH = 3;
const NO_REVIEWER = {
  kind: 'resume',
  verdict: 'REJECTED',
  note: 'Nobody approves tools in a group. Answer without it.',
} as const;

/** `purpose` gives the member a second conversation, which knows nothing of the first. */
export async function askMember(
  sitting: Sitting,
  speaker: Speaker,
  input: string,
  purpose?: string,
): Promise<Answer> {
  const { venue, group, signal } = sitting;
  signal.throwIfAborted();
  const { onMemberUnavailable, onAgentFailure, maxRetries } = group.content.protocol;
  const { agentId, displayName, memberType } = speaker;
  if (memberType === 'HUMAN') return { type: 'SKIPPED', errorReason: 'A person is not asked this.' };

  const file = fileOf(venue.project, agentId);
  const isGroup = memberType === 'GROUP';
  if (file === undefined || !(isGroup ? kindOf(file) === 'group' : venue.project.bot(file))) {
    const errorReason = `The project has no ${isGroup ? 'group' : 'agent'} "${agentId}" that can run.`;
    if (onMemberUnavailable === 'FAIL') throw new Breakdown(errorReason);
    return { type: 'SKIPPED', errorReason };
  }

  for (let retries = onAgentFailure === 'RETRY' ? positiveOr(maxRetries, 2) : 0; ; retries--) {
    try {
      return await (isGroup
        ? askGroup(sitting, file, input)
        : askAgent(sitting, speaker, file, input, purpose));
    } catch (error) {
      signal.throwIfAborted();
      if (!(error instanceof Refusal)) throw error;
      if (onAgentFailure === 'ABORT') throw new Breakdown(`${displayName} failed. ${error.message}`);
      if (retries === 0) return { type: 'SKIPPED', errorReason: error.message };
    }
  }
}

async function askGroup(sitting: Sitting, file: string, input: string): Promise<Answer> {
  const { discussion } = sitting;
  if (discussion.depth >= MOST_DEPTH)
    return { type: 'SKIPPED', errorReason: `Groups may be only ${MOST_DEPTH} deep inside one another.` };
  const {
    id: discussionId,
    state,
    totalCost,
    synthesizedAnswer,
    transcript,
  } = await sitting.convene(file, input);
  discussion.totalCost += totalCost;
  if (state === 'FAILED')
    throw new Refusal('failed', transcript.at(-1)?.errorReason ?? 'Its discussion failed.');
  if (state !== 'COMPLETED')
    return { type: 'SKIPPED', errorReason: 'A member group cannot wait for a person.', discussionId };
  const everything = spoken(transcript).map((entry) => `${entry.speakerDisplayName}: ${entry.content}`);
  return { content: synthesizedAnswer ?? everything.join('\n'), discussionId };
}

/** As on the server, a turn that ends in an error is neither retried nor aborts: only one that is late or refused. */
async function askAgent(
  sitting: Sitting,
  speaker: Speaker,
  agent: string,
  input: string,
  purpose: string | undefined,
): Promise<Answer> {
  const { venue, group, signal } = sitting;
  const seconds = positiveOr(group.content.protocol.agentTimeoutSeconds, 180);
  const stopper = new AbortController();
  const stop = (): void => stopper.abort();
  const timer = setTimeout(stop, Math.min(seconds * 1000, 2 ** 31 - 1));
  signal.addEventListener('abort', stop);
  const player: Player = async (conversation, stimulus, stage) => {
    const guard = { limits: () => venue.guardrails() };
    const moment = await play(conversation, stimulus, { ...stage, stop: stopper.signal, guard });
    account(sitting, moment);
    return moment;
  };

  try {
    const conversation = await conversationOf(sitting, speaker, agent, purpose, player);
    const { conversationId } = conversation.participants;
    const apply = (stimulus: Stimulus): Promise<Moment> =>
      venue.conversations.apply(conversationId, venue.asSent(conversation, stimulus), undefined, player);
    let moment = await apply({ kind: 'say', input, context: turnContext(sitting) });
    if (moment.memory.history?.turn.tools?.pause) moment = await apply(NO_REVIEWER);
    if (stopper.signal.aborted) throw new Refusal('failed', `No answer came within ${seconds} s.`);

    const { memory, failure } = moment;
    const turn = { conversationId, moment: (await venue.conversations.get(conversationId)).length - 1 };
    if (memory.state === 'AWAITING_HUMAN') {
      await apply({ kind: 'set-state', state: 'READY' });
      return {
        type: 'SKIPPED',
        errorReason: 'It paused for a reviewer, and a group has none for members.',
        turn,
      };
    }
    const content = textsOf(memory.history?.turn.fields.output ?? []);
    return failure && content === ''
      ? { type: 'ERROR', errorReason: failure.message, turn }
      : { content, turn };
  } finally {
    clearTimeout(timer);
    signal.removeEventListener('abort', stop);
  }
}

async function conversationOf(
  sitting: Sitting,
  { agentId, displayName }: Speaker,
  agent: string,
  purpose: string | undefined,
  player: Player,
): Promise<Conversation> {
  const { venue, group, discussion } = sitting;
  const key = purpose === undefined ? agentId : `${purpose}:${agentId}`;
  const known = discussion.memberConversationIds[key];
  if (known !== undefined) return venue.conversations.get(known);

  const conversation = await venue.start(
    { agent, userId: discussion.userId, context: groupContext(sitting) },
    player,
  );
  const { conversationId } = conversation.participants;
  discussion.memberConversationIds[key] = conversationId;
  await venue.conversations.rename(
    conversationId,
    `${displayName} in ${group.content.name || nameOf(group.file)}`,
  );
  return conversation;
}

function groupContext({ discussion: { groupId, id, depth } }: Sitting): Context {
  const texts = Object.entries({ groupId, groupConversationId: id, groupDepth: String(depth) });
  return new Map(texts.map(([name, value]) => [name, { type: 'string', value }]));
}

function turnContext(sitting: Sitting): Context {
  const { discussion, group } = sitting;
  const asEntry = (data: object): ContextEntry => ({
    type: 'object',
    value: toValue(JSON.parse(JSON.stringify(data))),
  });
  const transcript = discussion.transcript.map(({ turn, repeat, discussionId, ...entry }) => entry);
  return new Map(groupContext(sitting))
    .set('groupTranscript', asEntry(transcript))
    .set('dynamicAgentConfig', asEntry(group.content.dynamicAgents ?? dynamicAgents.parse({})));
}

/** Books what a turn has cost, and whom it has recruited. */
function account({ venue: { project }, group, discussion }: Sitting, { run, memory }: Moment): void {
  const { dynamicMembers, memberDisplayNames } = discussion;
  discussion.totalCost += spendingOf(run?.trace.steps.flatMap(({ events }) => events) ?? []).costUsd ?? 0;
  for (const { agentId, role } of memory.history?.turn.team?.recruited ?? []) {
    const file = fileOf(project, agentId);
    const present = [...membersOf(project, group), ...dynamicMembers].map((each) =>
      fileOf(project, each.agentId),
    );
    const isFull =
      dynamicMembers.length >= (group.content.dynamicAgents?.maxRecruitedAgentsPerDiscussion ?? 0);
    if (file === undefined || present.includes(file) || isFull) continue;
    dynamicMembers.push({ agentId: file, displayName: nameOf(file), role, memberType: 'AGENT' });
    memberDisplayNames[file] = nameOf(file);
  }
}
