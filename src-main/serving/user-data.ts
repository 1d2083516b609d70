// All that a project's local state holds on one user.
import { userOf, type Conversation } from '#main/conversations/conversation';
import type { Conversations } from '#main/conversations/conversations';
import type { MemoryEntry } from '#main/conversations/user-memory';
import type { Discussions } from '#main/discussions/discussions';
import type { Discussion } from '#shared/discussions/discussion';
import type { Managed, Triggers } from './triggers';

interface Holders {
  readonly conversations: Conversations;
  readonly discussions: Discussions;
}

export interface UserData {
  readonly memories: readonly MemoryEntry[];
  readonly conversations: readonly Conversation[];
  readonly discussions: readonly Discussion[];
  readonly managed: readonly Managed[];
}

/** Refuses if a conversation cannot be read, since it might be this user's. */
export async function heldOn(holders: Holders, triggers: Triggers, userId: string): Promise<UserData> {
  const conversations: Conversation[] = [];
  for (const id of await holders.conversations.latestIds(Infinity)) {
    const each = await holders.conversations.peek(id);
    if (each.participants.userId === userId || userOf(each) === userId) conversations.push(each);
  }
  return {
    memories: (await holders.conversations.users.get(userId)).entries,
    conversations,
    discussions: (await holders.discussions.list()).filter((each) => each.userId === userId),
    managed: triggers.managedFor(userId),
  };
}

/** Gives what was erased. */
export async function eraseUser(holders: Holders, triggers: Triggers, userId: string): Promise<UserData> {
  const { conversations, discussions } = holders;
  const held = await heldOn(holders, triggers, userId);
  // Deleting a discussion stops it, and takes its inner ones and its members' conversations along.
  const innermostFirst = [...held.discussions].sort((one, other) => other.depth - one.depth);
  for (const { id } of innermostFirst) await discussions.delete(id);
  const left = await heldOn(holders, triggers, userId);
  for (const { participants } of left.conversations) await conversations.delete(participants.conversationId);
  await triggers.forgetUser(userId);
  (await conversations.users.get(userId)).remove(() => true);
  return held;
}
