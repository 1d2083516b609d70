import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import type { Low } from 'lowdb';
import { z } from 'zod';
import { isReplacedBy, isSameEntry } from '#main/engine/turn/facts';
import type { Fact, FactChange, Remembered } from '#main/engine/world';
import { LOCAL_FOLDER, localFolder } from '#main/project/local-folder';
import { fileNameFor } from '#main/storage/file-name';
import { storedFile, type StoredFormat } from '#main/storage/stored-file';
import type { WriteBehind } from '#main/storage/write-behind';
import type { Participants } from '#shared/conversation/stimulus';
import { visibility } from '#shared/documents/agent';
import { areEqual, type Value } from '#shared/values/value';

const entry = z.object({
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
const schema = z.object({ userId: z.string(), entries: z.array(entry) });
const format: StoredFormat<z.infer<typeof schema>> = { version: 1, read: (stored) => schema.parse(stored) };

export type MemoryEntry = z.infer<typeof entry>;
export type NewEntry = Omit<MemoryEntry, 'id' | 'createdAt' | 'updatedAt'>;

/** What is known about one user across conversations and agents. */
export class UserMemory {
  constructor(
    private readonly database: Low<z.infer<typeof schema>>,
    private readonly save: () => void,
  ) {}

  /** Newest first. */
  get entries(): readonly MemoryEntry[] {
    return this.database.data.entries;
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

  /** A global entry replaces the global one of its key; any other replaces its own agent's. */
  put(added: NewEntry): MemoryEntry {
    const isGlobal = added.visibility === 'global';
    const replaced = this.entries.find(
      ({ key, visibility, sourceAgentId }) =>
        key === added.key && (isGlobal ? visibility === 'global' : sourceAgentId === added.sourceAgentId),
    );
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

  #replace(entries: MemoryEntry[]): void {
    this.database.data.entries = entries;
    this.save();
  }
}

function factOf({ key, value, visibility, category, groupIds, sourceAgentId: agentId }: MemoryEntry): Fact {
  return { key, value, category, visibility, agentId, groupIds };
}

/** The memories of a project's users, a file for each under `.botbench/`. */
export class Users {
  readonly #loaded = new Map<string, Promise<UserMemory>>();

  constructor(
    private readonly projectFolder: string,
    private readonly writes: WriteBehind,
  ) {}

  get(userId: string): Promise<UserMemory> {
    let memory = this.#loaded.get(userId);
    if (!memory) {
      memory = this.#load(userId);
      this.#loaded.set(userId, memory);
      memory.catch(() => this.#loaded.delete(userId));
    }
    return memory;
  }

  async #load(userId: string): Promise<UserMemory> {
    const path = join(this.projectFolder, LOCAL_FOLDER, 'users', `${fileNameFor(userId)}.json`);
    const database = storedFile(path, format, { userId, entries: [] });
    await database.read();
    return new UserMemory(database, () =>
      this.writes.schedule(path, async () => {
        await localFolder(this.projectFolder);
        await database.write();
      }),
    );
  }
}
