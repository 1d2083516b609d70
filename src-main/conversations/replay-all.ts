// Plays a conversation again on today's bot, with the replies, clock, random draws and edits of its recordings.
import type { HttpCall } from '#main/engine/world';
import type { HttpExchange, HttpOutcome } from '#shared/conversation/http';
import { withTurn, type Memory } from '#shared/conversation/memory';
import { replyText } from '#shared/conversation/said';
import type { Stimulus } from '#shared/conversation/stimulus';
import { Refusal } from '#shared/problems/refusal';
import { memoryOf, momentAt, replyOf, type Conversation, type Moment } from './conversation';
import { rehearse, type Surroundings } from './play';
import { recordingOn, replayWorld, takeOutcome, unrecorded } from './recording';
import { holdsSecret } from './redact';

export interface Replaying {
  /** Whether a mock would answer, so that the request can be made without anything going out. */
  readonly isMocked: (call: HttpCall) => boolean;
  /** Whether it could not go out anyway. Saying so helps more than asking whether to send it. */
  readonly isBlocked: (call: HttpCall) => boolean;
  /** The first moment to play again; by default the opening. */
  readonly from?: number;
  /** What happens at `from` instead. */
  readonly stimulus?: Stimulus;
  /** The author lets the moment at `from` send the requests that have no recorded reply. */
  readonly maySend?: boolean;
}

export function isOutdated(conversation: Conversation, surroundings: Surroundings): boolean {
  const { run, recording } = momentAt(conversation, 0);
  if (run?.bot !== surroundings.bot(conversation) || recording.values !== surroundings.values()) return true;
  return conversation.moments
    .flatMap((moment) => [...(moment.run?.colleagues ?? [])])
    .some(([reference, colleague]) => colleague?.bot !== surroundings.findAgent(reference)?.bot);
}

/** Gives all moments anew, the undone ones too. The conversation and its users' memory stay as they are. */
export async function replayFrom(
  conversation: Conversation,
  replaying: Replaying,
  surroundings: Surroundings,
): Promise<Moment[]> {
  const { from = 0, isMocked, isBlocked } = replaying;
  momentAt(conversation, from);
  const draft = { ...conversation, moments: conversation.moments.slice(0, from), length: from };

  for (const old of conversation.moments.slice(from)) {
    const position = draft.length;
    const how = position === from ? replaying : { isMocked, isBlocked };
    const moment =
      !how.stimulus && holdsSecret(old.stimulus)
        ? { ...old, memory: carryOver(memoryOf(conversation, position), old.memory, memoryOf(draft)) }
        : await playAgain(draft, old, how, surroundings).catch((error: unknown) => {
            if (!(error instanceof Refusal) || how.stimulus) throw error;
            return skip(old, memoryOf(draft), error);
          });
    draft.length = draft.moments.push(moment);

    const earlierReply = old.earlierReply ?? replyText(replyOf(conversation, position));
    const isMarked = !how.stimulus && earlierReply !== replyText(replyOf(draft, position));
    draft.moments[position] = { ...moment, earlierReply: isMarked ? earlierReply : undefined };
  }
  return draft.moments;
}

async function playAgain(
  draft: Conversation,
  { recording, ...old }: Moment,
  { stimulus, maySend, isMocked, isBlocked }: Replaying,
  surroundings: Surroundings,
): Promise<Moment> {
  const known = [...recording.exchanges, ...recording.spare];
  const unused = known.filter(wasSent);
  const withheld = known.filter((exchange) => !wasSent(exchange));
  const recorded = replayWorld(recording);
  const detached: Promise<unknown>[] = [];

  async function send(call: HttpCall): Promise<HttpOutcome> {
    const outcome = takeOutcome(unused, call.shown);
    if (outcome) return outcome;
    if (maySend || isMocked(call)) return surroundings.send(call);
    return (
      takeOutcome(withheld, call.shown) ??
      (isBlocked(call) ? surroundings.send(call) : unrecorded(call.shown))
    );
  }

  const { moment, secrets } = await rehearse(draft, stimulus ?? old.stimulus, {
    bot: surroundings.bot(draft),
    premises: { ...recording, values: surroundings.values(), edits: stimulus ? [] : recording.edits },
    outside: {
      send,
      sleep: recorded.sleep,
      recall: recorded.recall,
      facts: recorded.facts,
      findAgent: surroundings.findAgent,
      waited: recorded.waited,
      borrowResult: recorded.borrowResult,
      // A stand-in for a secret of another machine must never go out.
      secret: (name) => surroundings.secret(name) ?? (maySend ? undefined : recorded.secret(name)),
      detach: (work) => void detached.push(work),
    },
  });
  await Promise.all(detached);
  moment.recording.spare.push(...unused);

  // An old turn must not overwrite a newer secret.
  const fresh = secrets.filter(({ name }) => stimulus ?? surroundings.secret(name) === undefined);
  for (const { name, value } of fresh)
    await surroundings.storeSecret(name, value, draft.participants.agentId);
  return moment;
}

function wasSent({ outcome }: HttpExchange): boolean {
  return outcome.kind === 'reply' || (outcome.cause !== 'blocked' && outcome.cause !== 'unrecorded');
}

/** For a moment that the conversation can no longer take, as when it now ends sooner. */
function skip({ stimulus, recording }: Moment, memory: Memory, refusal: Refusal): Moment {
  const spare = [...recording.exchanges, ...recording.spare];
  const skipped =
    refusal.reason === 'ended'
      ? 'The conversation now ends before this.'
      : memory.state === 'AWAITING_HUMAN'
        ? 'The conversation now waits for a reviewer here.'
        : refusal.message;
  return { stimulus, recording: { ...recordingOn(recording), spare }, memory, skipped };
}

/** A secret is not kept, so its turn cannot run again. What it did then is done to the new memory. */
function carryOver(before: Memory, after: Memory, onto: Memory): Memory {
  const properties = new Map(onto.properties);
  for (const name of before.properties.keys()) if (!after.properties.has(name)) properties.delete(name);
  for (const [name, property] of after.properties)
    if (before.properties.get(name) !== property) properties.set(name, property);

  if (!after.history || after.history === before.history) return { ...onto, properties };
  const earlier = after.history.length === before.history?.length ? onto.history?.earlier : onto.history;
  return { ...after, history: withTurn(earlier, after.history.turn), undone: onto.undone, properties };
}
