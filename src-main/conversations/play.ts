import type { Bot } from '#main/engine/compile/bot';
import { advance, type Outcome } from '#main/engine/turn/advance';
import type { StepWatcher } from '#main/engine/turn/turn';
import type { SecretName, World } from '#main/engine/world';
import type { Stimulus } from '#shared/conversation/stimulus';
import { formatBytes, LIMITS } from '#shared/limits';
import { Refusal } from '#shared/problems/refusal';
import { memoryOf, type Conversation, type Moment } from './conversation';
import { liveWorld, newRecording, replayWorld, type ServerValues } from './recording';
import { withoutSecrets } from './redact';
import type { UserMemory } from './user-memory';

/** What surrounds the conversations of a project. */
export interface Surroundings {
  /** The bot that a conversation's next turn runs on. Refuses if there is none. */
  bot(conversation: Conversation): Bot;
  values(): ServerValues;
  /** Decides the random draws of one moment. */
  seed(): number;
  readonly send: World['send'];
  readonly secret: World['secret'];
  storeSecret(name: SecretName, value: string, agentId: string): Promise<void>;
}

export interface Stage {
  readonly surroundings: Surroundings;
  readonly user: UserMemory;
  readonly detach: World['detach'];
  readonly watchStep?: StepWatcher;
}

/** Lets something happen for real, after the conversation's present moment. */
export async function play(conversation: Conversation, stimulus: Stimulus, stage: Stage): Promise<Moment> {
  if (stimulus.kind === 'say' && Buffer.byteLength(stimulus.input) > LIMITS.messageBytes) {
    const limit = formatBytes(LIMITS.messageBytes);
    throw new Refusal('too-large', `This message is longer than ${limit}, which is the limit. Shorten it.`);
  }
  const { surroundings, user, detach, watchStep } = stage;
  const { participants } = conversation;
  const bot = surroundings.bot(conversation);
  const recording = newRecording(surroundings.seed(), surroundings.values());
  const vaulted: string[] = [];
  const world = liveWorld(recording, {
    send: surroundings.send,
    secret: surroundings.secret,
    detach,
    storeSecret(name, value) {
      vaulted.push(value);
      detach(surroundings.storeSecret(name, value, participants.agentId));
    },
    recall: ({ groupId, limit }) =>
      user
        .visibleTo(participants.agentId, groupId)
        .slice(0, limit > 0 ? limit : undefined)
        .map(({ key, value, visibility }) => ({ key, value, visibility })),
    remember: (property) => user.remember(property, participants),
  });
  const { memory, trace, failure } = await advance(bot, memoryOf(conversation), stimulus, {
    participants,
    world,
    watchStep,
  });
  return withoutSecrets({ stimulus, recording, memory, failure, run: { bot, trace, stimulus } }, vaulted);
}

/** Runs a moment again from its recording, with a reason for every decision. Nothing outside is touched. */
export function replay(conversation: Conversation, position: number, bot: Bot): Promise<Outcome> {
  const moment = momentAt(conversation, position);
  return advance(bot, memoryOf(conversation, position), moment.stimulus, {
    participants: conversation.participants,
    world: replayWorld(moment.recording),
    exhaustive: true,
  });
}

export function momentAt(conversation: Conversation, position: number): Moment {
  const moment = conversation.moments[position];
  if (!moment) throw new Refusal('missing', `The conversation has no turn ${position}.`);
  return moment;
}
