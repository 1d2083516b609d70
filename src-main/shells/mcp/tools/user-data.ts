import { z } from 'zod';
import { memoryOf } from '#main/conversations/conversation';
import { describeEntry, mentions, type MemoryEntry, type UserMemory } from '#main/conversations/user-memory';
import { eraseUser, heldOn } from '#main/serving/user-data';
import { visibility } from '#shared/documents/agent';
import { Refusal } from '#shared/problems/refusal';
import type { Served } from '../../server/served';
import { snapshot } from '../../server/snapshot';
import { agentId, filled, findAgentId, limit, splitList, text } from '../arguments';
import { tool } from '../tool';
import { describeDiscussion } from './discussions';

const userId = filled('The user’s id.');
const key = filled('The entry’s key.').max(255);
const confirmation = z.literal('CONFIRM').describe('This cannot be undone.');

export const userDataTools = [
  tool({
    name: 'list_user_memories',
    description: 'List what all agents remember of a user across conversations, the newest first.',
    effect: 'reads',
    input: { userId, limit: limit(50) },
    run: async ({ userId, limit }, served) =>
      listed(userId, (await userIn(served, userId)).entries.slice(0, limit)),
  }),
  tool({
    name: 'get_visible_memories',
    description:
      'List the memories of a user that one agent sees: its own, the global ones, and its groups’.',
    effect: 'reads',
    input: {
      userId,
      agentId,
      groupIds: text('Comma-separated ids of the groups that it is in.').optional(),
      order: z
        .enum(['most_recent', 'most_accessed'])
        .default('most_recent')
        .describe('Botbench counts no accesses, so both give the newest first.'),
      limit: limit(50),
    },
    async run({ userId, groupIds, limit, ...input }, served) {
      const [user, agentId] = [
        await userIn(served, userId),
        findAgentId(served.bench.project, input.agentId),
      ];
      const visible = new Set(
        [undefined, ...splitList(groupIds)].flatMap((groupId) => user.visibleTo(agentId, groupId)),
      );
      return {
        agentId,
        ...listed(userId, user.entries.filter((entry) => visible.has(entry)).slice(0, limit)),
      };
    },
  }),
  tool({
    name: 'search_user_memories',
    description: 'Find a user’s memories whose key or value contains a text, in any case.',
    effect: 'reads',
    input: { userId, query: filled('The text to look for.') },
    async run({ userId, query }, served) {
      const { entries } = await userIn(served, userId);
      return {
        query,
        ...listed(
          userId,
          entries.filter((entry) => mentions(entry, query)),
        ),
      };
    },
  }),
  tool({
    name: 'get_memory_by_key',
    description: 'Read a user’s newest memory of a key.',
    effect: 'reads',
    input: { userId, key },
    async run({ userId, key }, served) {
      const entry = (await userIn(served, userId)).entries.find((each) => each.key === key);
      if (entry) return describeEntry(userId, entry);
      throw new Refusal(
        'missing',
        `Nothing is known of ${userId} under "${key}". list_user_memories gives the keys.`,
      );
    },
  }),
  tool({
    name: 'count_user_memories',
    description: 'Count a user’s memories.',
    effect: 'reads',
    input: { userId },
    run: async ({ userId }, served) => ({ userId, count: (await userIn(served, userId)).entries.length }),
  }),
  tool({
    name: 'upsert_user_memory',
    description:
      'Remember something of a user, replacing the entry of that key. Conversations that start afterwards see it as a property.',
    effect: 'destroys',
    input: {
      userId,
      key,
      value: text('What to remember.'),
      agentId,
      category: z
        .enum(['preference', 'fact', 'context'])
        .default('fact')
        .describe('What kind of thing it is.'),
      visibility: visibility
        .default('self')
        .describe('"self" is for that agent alone, and "global" for all.'),
    },
    async run({ userId, agentId, ...entry }, served) {
      const sourceAgentId = findAgentId(served.bench.project, agentId);
      const { id, key } = (await userIn(served, userId)).put({ ...entry, sourceAgentId, groupIds: [] });
      return { status: 'upserted', id, key };
    },
  }),
  tool({
    name: 'delete_user_memory',
    description: 'Forget one memory.',
    effect: 'destroys',
    input: { entryId: filled('The entry’s id, from list_user_memories.') },
    async run({ entryId }, { bench }) {
      await bench.conversations.users.forget(entryId);
      return { status: 'deleted', entryId };
    },
  }),
  tool({
    name: 'delete_all_user_memories',
    description: 'Forget all memories of a user. The conversations are kept.',
    effect: 'destroys',
    input: { userId, confirmation },
    async run({ userId }, served) {
      const user = await userIn(served, userId);
      const entriesDeleted = user.entries.length;
      user.remove(() => true);
      return { status: 'deleted', userId, entriesDeleted };
    },
  }),
  tool({
    name: 'export_user_data',
    description: 'Give all that the project holds on a user: memories, conversations and group discussions.',
    effect: 'reads',
    input: { userId },
    async run({ userId }, served) {
      const { memories, conversations, discussions, managed } = await heldOn(
        served.bench,
        served.triggers,
        userId,
      );
      const whole = { isDetailed: false, currentStepOnly: false, parts: [] };
      return {
        userId,
        exportedAt: new Date().toISOString(),
        memories: memories.map((entry) => describeEntry(userId, entry)),
        conversations: conversations.map((each) => snapshot(each, memoryOf(each), whole)),
        managedConversations: managed,
        groupConversations: discussions.map(describeDiscussion),
      };
    },
  }),
  tool({
    name: 'delete_user_data',
    description: 'Erase a user’s memories, conversations and group discussions.',
    effect: 'destroys',
    input: { userId, confirmation },
    async run({ userId }, served) {
      const { memories, conversations, discussions, managed } = await eraseUser(
        served.bench,
        served.triggers,
        userId,
      );
      return {
        status: 'completed',
        userId,
        memoriesDeleted: memories.length,
        conversationsDeleted: conversations.length,
        conversationMappingsDeleted: managed.length,
        groupConversationsDeleted: discussions.length,
      };
    },
  }),
];

function userIn({ bench }: Served, userId: string): Promise<UserMemory> {
  return bench.conversations.users.get(userId);
}

function listed(userId: string, entries: readonly MemoryEntry[]): object {
  return { userId, count: entries.length, memories: entries.map((entry) => describeEntry(userId, entry)) };
}
