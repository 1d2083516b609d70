import { randomUUID } from 'node:crypto';
import { readdir, rm, stat } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { explainDiskError } from '#main/project/disk';
import { LOCAL_FOLDER, localFolder } from '#main/project/local-folder';
import { storedFileAdapter, type StoredFileAdapter } from '#main/storage/stored-file';
import type { WriteBehind } from '#main/storage/write-behind';
import { Refusal } from '#shared/problems/refusal';
import type { Conversation } from './conversation';
import { conversationFormat } from './conversation-format';

const FOLDER = 'conversations';
const FILE_NAME = /^([0-9a-f-]{36})\.json$/;
const MOST_IN_MEMORY = 200;

/** Keeps each conversation in a file of its own under `.botbench/`, and the recently used ones in memory. */
export class ConversationStore {
  /** The least recently used first. */
  readonly #loaded = new Map<string, Conversation>();
  /** Each knows which version of its file the conversation in memory stems from. */
  readonly #files = new WeakMap<Conversation, StoredFileAdapter<Conversation>>();
  readonly #folder: string;

  constructor(
    private readonly projectFolder: string,
    private readonly writes: WriteBehind,
    private readonly onTrouble: (error: unknown) => void,
  ) {
    this.#folder = join(projectFolder, LOCAL_FOLDER, FOLDER);
  }

  async get(id: string): Promise<Conversation> {
    const known = this.#loaded.get(id);
    if (known) return known;
    const stored = await this.peek(id);
    return this.#keep(this.#loaded.get(id) ?? stored);
  }

  /** Like `get`, but reading many this way does not push those that are in use out of memory. */
  async peek(id: string): Promise<Conversation> {
    const known = this.#loaded.get(id);
    if (known) return known;
    const file = this.#open(id);
    const stored = FILE_NAME.test(`${id}.json`) && (await file.read());
    if (!stored) throw new Refusal('missing', `There is no conversation ${id} in this project.`);
    this.#files.set(stored, file);
    return stored;
  }

  /** Whether another Botbench has taken it further, while this one has nothing to store. */
  isBehind(conversation: Conversation): boolean {
    const path = this.#path(conversation.participants.conversationId);
    return !this.writes.isAhead(path) && this.#fileOf(conversation).hasChanged();
  }

  /** Makes it what its file holds. It stays the same object, as callers keep hold of it. */
  async reload(conversation: Conversation): Promise<void> {
    const stored = await this.#fileOf(conversation).read();
    if (stored) Object.assign(conversation, { name: undefined }, stored);
  }

  holds(conversation: Conversation): boolean {
    return this.#loaded.get(conversation.participants.conversationId) === conversation;
  }

  save(conversation: Conversation): void {
    const path = this.#path(conversation.participants.conversationId);
    this.writes.schedule(path, () => this.#write(conversation));
    this.#keep(conversation);
  }

  async delete(id: string): Promise<void> {
    await this.get(id);
    const path = this.#path(id);
    this.writes.schedule(path, () =>
      rm(path, { force: true }).catch((error: unknown) => Promise.reject(explainDiskError(error, path))),
    );
    await this.writes.flush();
    this.#loaded.delete(id);
  }

  /** The ids of the most recently changed conversations, newest first. */
  async latest(limit: number): Promise<string[]> {
    const names = await readdir(this.#folder).catch(() => []);
    const times = new Map<string, number>();
    await Promise.all(
      names.map(async (name) => {
        const id = FILE_NAME.exec(name)?.[1];
        const stats = id && (await stat(this.#path(id)).catch(() => undefined));
        if (stats) times.set(id, stats.mtimeMs);
      }),
    );
    for (const [id, { updatedAt }] of this.#loaded) times.set(id, updatedAt);
    return [...times]
      .sort(([, earlier], [, later]) => later - earlier)
      .slice(0, limit)
      .map(([id]) => id);
  }

  async #write(conversation: Conversation): Promise<void> {
    await localFolder(this.projectFolder);
    await this.#fileOf(conversation).rewrite(async (theirs) => {
      if (theirs) await this.#keepAsFork(theirs);
      return conversation;
    });
  }

  /** Two Botbenches have changed one conversation at the same moment. */
  async #keepAsFork(theirs: Conversation): Promise<void> {
    const [forkOf, conversationId] = [theirs.participants.conversationId, randomUUID()];
    const fork = { ...theirs, forkOf, participants: { ...theirs.participants, conversationId } };
    // Scheduled as well, so that it is tried again if this write fails.
    this.save(fork);
    await this.#write(fork);
    const message = `Another Botbench changed conversation ${forkOf} at the same time. Its version is kept as the fork ${conversationId}.`;
    this.onTrouble(new Refusal('conflict', message));
  }

  #fileOf(conversation: Conversation): StoredFileAdapter<Conversation> {
    const file = this.#files.get(conversation) ?? this.#open(conversation.participants.conversationId);
    this.#files.set(conversation, file);
    return file;
  }

  #open(id: string): StoredFileAdapter<Conversation> {
    return storedFileAdapter(this.#path(id), conversationFormat, this.onTrouble);
  }

  #keep(conversation: Conversation): Conversation {
    const id = conversation.participants.conversationId;
    this.#loaded.delete(id);
    this.#loaded.set(id, conversation);
    for (const other of this.#loaded.keys()) {
      if (this.#loaded.size <= MOST_IN_MEMORY) break;
      if (!this.writes.isAhead(this.#path(other))) this.#loaded.delete(other);
    }
    return conversation;
  }

  #path(id: string): string {
    return `${this.#folder}${sep}${id}.json`;
  }
}
