import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { isReplacedBy, isSameEntry } from '#main/engine/turn/facts';
import type { Fact, FactChange, Remembered } from '#main/engine/world';
import type { Participants } from '#shared/conversation/stimulus';
import { visibility } from '#shared/documents/agent';
import { printValue } from '#shared/values/print';
import { areEqual, type Value } from '#shared/values/value';

export const memoryEntry = z.object({
  id: z.string(),
  key: z.string(),
  value: z.custom<Value>(),
  category: z.string(),
  visibility,
  groupIds: z.array(z.string()),
  sourceAgentId: z.string().optional(),
  sourceConversationId: z.string().optional(),
  createdAt: z.number(),
  updatedAt: z.number(),
});

export type MemoryEntry = z.infer<typeof memoryEntry>;
export type NewEntry = Omit<MemoryEntry, 'id' | 'createdAt' | 'updatedAt'>;

/** What is known about one user across conversations and agents. */
export class UserMemory {
  #entries: readonly MemoryEntry[] = [];

  constructor(private readonly save: () => void) {}

  /** Newest first. */
  get entries(): readonly MemoryEntry[] {
    return this.#entries;
  }

  get facts(): Fact[] {
    return this.entries.map(factOf);
  }

  visibleTo(agentId: string, groupId?: string): MemoryEntry[] {
    return this.entries.filter(({ visibility, sourceAgentId, groupIds }) => {
      if (visibility === 'group') return groupId !== undefined && groupIds.includes(groupId);
      return visibility === 'global' || sourceAgentId === agentId;
    });
  }

  put(added: NewEntry): MemoryEntry {
    const replaced = this.entries.find((each) => replaces(added, each));
    const now = Date.now();
    const stored = {
      ...added,
      id: replaced?.id ?? randomUUID(),
      createdAt: replaced?.createdAt ?? now,
      updatedAt: now,
    };
    this.#replace([stored, ...this.entries.filter((other) => other !== replaced)]);
    return stored;
  }

  /** Stores a bot's long-term property, or forgets it. */
  store(key: string, property: Remembered | undefined, { agentId, conversationId }: Participants): void {
    if (!property) {
      const stored = this.visibleTo(agentId);
      return this.remove((each) => each.key === key && stored.includes(each));
    }
    this.put({
      ...property,
      category: 'fact',
      groupIds: [],
      sourceAgentId: agentId,
      sourceConversationId: conversationId,
    });
  }

  change({ before, after }: FactChange, sourceConversationId: string): void {
    if (before && !(after && isReplacedBy(before, after)))
      this.remove((each) => isSameEntry(factOf(each), before));
    if (!after) return;
    const { agentId: sourceAgentId, groupIds, ...rest } = after;
    this.put({ ...rest, groupIds: [...groupIds], sourceAgentId, sourceConversationId });
  }

  /** False if something else has changed that entry meanwhile. */
  admits({ before, after }: FactChange): boolean {
    if (before)
      return this.facts.some((fact) => isSameEntry(fact, before) && areEqual(fact.value, before.value));
    return !this.facts.some((fact) => after && isReplacedBy(fact, after));
  }

  remove(isUnwanted: (entry: MemoryEntry) => boolean): void {
    this.#replace(this.entries.filter((each) => !isUnwanted(each)));
  }

  /** Takes in the entries that are `stored` now, and keeps what has changed here since they were `base`. */
  merge(base: readonly MemoryEntry[], stored: readonly MemoryEntry[]): void {
    const written = this.entries.filter((each) => !base.includes(each));
    const dropped = new Set(base.filter((each) => !this.entries.includes(each)).map(({ id }) => id));
    const kept = stored.filter(
      (each) => !dropped.has(each.id) && !written.some((own) => replaces(own, each)),
    );
    this.#entries = [...written, ...kept];
  }

  #replace(entries: MemoryEntry[]): void {
    this.#entries = entries;
    this.save();
  }
}

/** A global entry replaces the global one of its key; any other replaces its own agent's. */
function replaces(added: NewEntry, { key, visibility, sourceAgentId }: MemoryEntry): boolean {
  if (key !== added.key) return false;
  return added.visibility === 'global' ? visibility === 'global' : sourceAgentId === added.sourceAgentId;
}

export function mentions({ key, value }: MemoryEntry, sought: string): boolean {
  return [key, printValue(value)].some((text) => text.toLowerCase().includes(sought.toLowerCase()));
}

/** As the server shows it. */
export function describeEntry(userId: string, entry: MemoryEntry): object {
  const [createdAt, updatedAt] = [entry.createdAt, entry.updatedAt].map((time) =>
    new Date(time).toISOString(),
  );
  return { ...entry, userId, conflicted: false, accessCount: 0, createdAt, updatedAt };
}

function factOf({ key, value, visibility, category, groupIds, sourceAgentId: agentId }: MemoryEntry): Fact {
  return { key, value, category, visibility, agentId, groupIds };
}
