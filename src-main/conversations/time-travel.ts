// Users' long-term memory lives outside a conversation, so it has to be told when the past changes.
import type { FactChange, Remembered } from '#main/engine/world';
import { areEqual } from '#shared/values/value';
import type { Conversation, Moment } from './conversation';
import { changesBetween } from './fact-changes';
import type { Users } from './users';

/** By key. Undefined stands for a property that the author removed. */
type Writes = Map<string, Remembered | undefined>;

/** What a moment does to its user's memory. */
export function writesOf({ stimulus, recording }: Moment): Writes {
  const writes: Writes = new Map(recording.remembered.map((entry) => [entry.key, entry]));
  if (stimulus.kind === 'set-property' && !stimulus.property) writes.set(stimulus.name, undefined);
  return writes;
}

/** Makes the users' memory what it would be had the conversation gone as `reached` rather than as `left`. */
export async function travel(left: Conversation, reached: Conversation, users: Users): Promise<void> {
  const { participants } = left;
  for (const userId of new Set(left.moments.map(({ recording }) => recording.ids.userId))) {
    const [before, after] = [memoryLeftBy(left, userId), memoryLeftBy(reached, userId)];
    const user = await users.get(userId);
    const { undoing, redoing } = changesBetween(left, reached, userId);
    const repeat = (change: FactChange): void => {
      if (user.admits(change)) user.change(change, participants.conversationId);
    };
    undoing.forEach(repeat);
    for (const key of new Set([...before.keys(), ...after.keys()])) {
      if (areEqual(before.get(key)?.value, after.get(key)?.value)) continue;
      const stored = user.visibleTo(participants.agentId).find((entry) => entry.key === key);
      // What another conversation has written since is not this one's to take back.
      const isOurs =
        stored?.sourceConversationId === participants.conversationId ||
        areEqual(stored?.value, recalledBy(left, userId).get(key)?.value);
      if (!stored || isOurs) user.store(key, after.get(key), participants);
    }
    redoing.forEach(repeat);
  }
}

/** What the user's memory held when the conversation first read it. */
function recalledBy({ moments }: Conversation, userId: string): Writes {
  const first = moments.find(({ recording }) => recording.ids.userId === userId);
  return new Map(first?.recording.recalled.map((entry) => [entry.key, entry]));
}

function memoryLeftBy(conversation: Conversation, userId: string): Writes {
  const own = conversation.moments
    .slice(0, conversation.length)
    .filter(({ recording }) => recording.ids.userId === userId);
  return new Map([...recalledBy(conversation, userId), ...own.flatMap((moment) => [...writesOf(moment)])]);
}
