import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { LOCAL_FOLDER, localFolder } from '#main/project/local-folder';
import { fileNameFor } from '#main/storage/file-name';
import { Queues } from '#main/storage/queue';
import { storedFileAdapter, type StoredFileAdapter, type StoredFormat } from '#main/storage/stored-file';
import type { WriteBehind } from '#main/storage/write-behind';
import { Refusal } from '#shared/problems/refusal';
import { memoryEntry, UserMemory, type MemoryEntry } from './user-memory';

const schema = z.object({ userId: z.string(), entries: z.array(memoryEntry).readonly() });
type Stored = z.infer<typeof schema>;
const format: StoredFormat<Stored> = { version: 1, read: (stored) => schema.parse(stored) };

interface User {
  readonly userId: string;
  readonly file: StoredFileAdapter<Stored>;
  readonly memory: UserMemory;
  /** What the file held when it was last read or written. */
  base: readonly MemoryEntry[];
}

/** The memories of a project's users, a file for each under `.botbench/`. Other Botbenches may change them too. */
export class Users {
  readonly #known = new Map<string, User>();
  readonly #queues = new Queues();

  constructor(
    private readonly projectFolder: string,
    private readonly writes: WriteBehind,
    private readonly onTrouble: (error: unknown) => void,
  ) {}

  async get(userId: string): Promise<UserMemory> {
    const user = this.#known.get(userId) ?? this.#add(userId);
    if (user.file.hasChanged())
      await this.#queues.run(userId, async () => takeIn(user, await user.file.read()));
    return user.memory;
  }

  /** Removes an entry, whoever it is about. */
  async forget(entryId: string): Promise<void> {
    const isIt = ({ id }: MemoryEntry): boolean => id === entryId;
    await this.writes.flush();
    const names = await readdir(this.#folder).catch(() => []);
    for (const name of names.filter((each) => each.endsWith('.json'))) {
      const stored = await storedFileAdapter(join(this.#folder, name), format, this.onTrouble).read();
      if (stored?.entries.some(isIt)) return (await this.get(stored.userId)).remove(isIt);
    }
    throw new Refusal('missing', `No user has a memory with the id ${entryId}.`);
  }

  get #folder(): string {
    return join(this.projectFolder, LOCAL_FOLDER, 'users');
  }

  #add(userId: string): User {
    const path = join(this.#folder, `${fileNameFor(userId)}.json`);
    const write = (): Promise<void> => this.#queues.run(userId, () => this.#write(user));
    const memory = new UserMemory(() => this.writes.schedule(path, write));
    const user: User = { userId, file: storedFileAdapter(path, format, this.onTrouble), memory, base: [] };
    this.#known.set(userId, user);
    return user;
  }

  async #write(user: User): Promise<void> {
    await localFolder(this.projectFolder);
    let entries = user.base;
    await user.file.rewrite((changed) => {
      takeIn(user, changed);
      entries = user.memory.entries;
      return { userId: user.userId, entries };
    });
    user.base = entries;
  }
}

function takeIn(user: User, stored: Stored | null): void {
  if (!stored) return;
  user.memory.merge(user.base, stored.entries);
  user.base = stored.entries;
}
