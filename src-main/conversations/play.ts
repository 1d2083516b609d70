import { setTimeout as sleep } from 'node:timers/promises';
import { takeTurn, type ToldOutcome } from '#main/dialogues/retell';
import type { Bot } from '#main/engine/compile/bot';
import type { Colleague } from '#main/engine/llm/tools/agents/colleague';
import type { StepWatcher } from '#main/engine/turn/turn';
import type { SecretName, World } from '#main/engine/world';
import type { Stimulus } from '#shared/conversation/stimulus';
import { formatBytes, LIMITS } from '#shared/limits';
import { Refusal } from '#shared/problems/refusal';
import { activityOf } from './activity';
import { memoryOf, momentAt, userOf, type Conversation, type Moment } from './conversation';
import { guarded, type Guard } from './guard';
import { liveWorld, recordingOn, replayWorld, type Premises, type ServerValues } from './recording';
import { holdsSecret, traceWithout, withoutSecrets } from './redact';
import { followStops, type StopListener } from './stops';
import { writesOf } from './time-travel';
import type { UserMemory } from './user-memory';
import { timeWaiting } from './waiting';

/** What surrounds the conversations of a project. */
export interface Surroundings {
  /** The file that a conversation's agent has now. */
  agentOf(conversation: Conversation): string;
  /** The bot that a conversation's next turn runs on. Refuses if there is none. */
  bot(conversation: Conversation): Bot;
  values(): ServerValues;
  /** Decides the random draws of one moment. */
  seed(): number;
  readonly send: World['send'];
  readonly secret: World['secret'];
  readonly findAgent: World['findAgent'];
  storeSecret(name: SecretName, value: string, agentId: string): Promise<void>;
}

export interface Stage {
  readonly surroundings: Surroundings;
  readonly user: UserMemory;
  readonly detach: World['detach'];
  readonly borrowResult: World['borrowResult'];
  readonly watchStep?: StepWatcher;
  /** Aborts when nobody can wait any longer for a turn that is paused. */
  readonly signal?: AbortSignal;
  /** Aborts when the author presses Stop, which fails the requests of this turn. */
  readonly stop?: AbortSignal;
  readonly watchReply?: World['watchReply'];
  /** Without one, a turn has no limits, as on a server. */
  readonly guard?: Guard;
}

/** A way to let something happen after the conversation's present moment. The debugger has its own. */
export type Player = (conversation: Conversation, stimulus: Stimulus, stage: Stage) => Promise<Moment>;

/** All that one run of a moment depends on. */
export interface Take {
  readonly bot: Bot;
  readonly premises: Premises;
  readonly outside: Pick<
    World,
    | 'send'
    | 'detach'
    | 'secret'
    | 'recall'
    | 'sleep'
    | 'waited'
    | 'borrowResult'
    | 'watchReply'
    | 'facts'
    | 'findAgent'
  >;
  readonly watchStep?: StepWatcher;
  readonly onStop?: StopListener;
}

/** A moment that has left nothing in the vault or the user's memory yet. */
export interface Rehearsal {
  readonly moment: Moment;
  readonly secrets: readonly { readonly name: SecretName; readonly value: string }[];
}

/** Lets something happen for real. */
export const play: Player = async (conversation, stimulus, stage) => {
  const rehearsal = await rehearse(conversation, stimulus, liveTake(conversation, stimulus, stage));
  return commit(conversation, rehearsal, stage);
};

export function liveTake(conversation: Conversation, stimulus: Stimulus, stage: Stage): Take {
  const { surroundings, user, detach, borrowResult, watchStep, stop, watchReply, guard } = stage;
  const { conversationId, agentId } = conversation.participants;
  const ids = { conversationId, userId: userOf(conversation, stimulus) };
  const waits = timeWaiting({ send: (call) => surroundings.send({ ...call, stop }), sleep });
  return {
    bot: surroundings.bot(conversation),
    premises: { time: Date.now(), seed: surroundings.seed(), values: surroundings.values(), ids, edits: [] },
    outside: {
      sleep: waits.sleep,
      waited: waits.waited,
      send: guard ? guarded(waits, guard) : waits.send,
      watchReply,
      secret: surroundings.secret,
      detach,
      borrowResult,
      findAgent: surroundings.findAgent,
      facts: () => user.facts,
      recall: ({ groupId, limit }) =>
        user
          .visibleTo(agentId, groupId)
          .slice(0, limit > 0 ? limit : undefined)
          .map(({ key, value, visibility }) => ({ key, value, visibility })),
    },
    watchStep,
  };
}

export async function rehearse(
  conversation: Conversation,
  stimulus: Stimulus,
  take: Take,
): Promise<Rehearsal> {
  if (stimulus.kind === 'say') checkMessageLength(stimulus.input);
  const { bot, premises, outside, watchStep, onStop } = take;
  const recording = recordingOn(premises);
  const secrets: Rehearsal['secrets'][number][] = [];
  const colleagues = new Map<string, Colleague | undefined>();
  const world = liveWorld(recording, {
    remember: (entry) => void recording.remembered.push(entry),
    storeSecret: (name, value) => void secrets.unshift({ name, value }),
    ...outside,
    findAgent: (reference) => colleagues.set(reference, outside.findAgent(reference)).get(reference),
    secret: (wanted) =>
      secrets.find(({ name }) => name.tenant === wanted.tenant && name.key === wanted.key)?.value ??
      outside.secret(wanted),
  });
  const { memory, trace, failure } = await takeTurn(bot, memoryOf(conversation), stimulus, {
    participants: { ...conversation.participants, ...premises.ids },
    world,
    watchStep,
    atStop: followStops(premises.edits, onStop),
  });
  const moment = { stimulus, recording, memory, failure, run: { bot, trace, stimulus, colleagues } };
  secrets.reverse();
  const kept = withoutSecrets(
    moment,
    secrets.map(({ value }) => value),
  );
  return { moment: { activity: kept.run && activityOf(kept.run.trace), ...kept }, secrets };
}

/** Puts what a rehearsal kept back into the vault and the user's memory. */
export function commit(conversation: Conversation, { moment, secrets }: Rehearsal, stage: Stage): Moment {
  const { participants } = conversation;
  for (const { name, value } of secrets)
    stage.detach(stage.surroundings.storeSecret(name, value, participants.agentId));
  for (const change of moment.recording.factChanges) stage.user.change(change, participants.conversationId);
  for (const [key, entry] of writesOf(moment)) stage.user.store(key, entry, participants);
  return moment;
}

/** Runs a moment again from its recording, with a reason for every decision. Nothing outside is touched. */
export async function replay(
  conversation: Conversation,
  position: number,
  bot: Bot,
  findAgent: World['findAgent'] = () => undefined,
): Promise<ToldOutcome> {
  const { stimulus, recording, run } = momentAt(conversation, position);
  const secrets: string[] = [];
  const outcome = await takeTurn(bot, memoryOf(conversation, position), run?.stimulus ?? stimulus, {
    participants: { ...conversation.participants, ...recording.ids },
    world: {
      ...replayWorld(recording),
      storeSecret: (_, value) => void secrets.push(value),
      findAgent: (reference) => run?.colleagues.get(reference) ?? findAgent(reference),
    },
    exhaustive: true,
    atStop: followStops(recording.edits),
  });
  // A bot that was edited meanwhile may no longer put the message in the vault.
  const typed = run?.stimulus.kind === 'say' && holdsSecret(stimulus) ? [run.stimulus.input] : [];
  const hidden = [...typed, ...secrets];
  return {
    ...outcome,
    trace: traceWithout(outcome.trace, hidden),
    engineTrace: traceWithout(outcome.engineTrace, hidden),
  };
}

export function checkMessageLength(text: string): void {
  if (Buffer.byteLength(text) <= LIMITS.messageBytes) return;
  const limit = formatBytes(LIMITS.messageBytes);
  throw new Refusal('too-large', `This message is longer than ${limit}, which is the limit. Shorten it.`);
}
