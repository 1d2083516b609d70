import { createHash, randomUUID } from 'node:crypto';
import { writeIndentedJson } from '#shared/values/write-json';
import type { LockFile } from './lock-file';
import { FORMAT } from './manifest';

/** How a server knows a file. */
export interface Identity {
  readonly id: string;
  readonly version: number;
  /** The id that the file had in the ZIP it came from. */
  readonly origin?: string;
}

/** Has the lock adopt what is on disk now, then writes what `compose` gives. Refuses a damaged file. */
export type RewriteLock = (compose: () => string) => Promise<void>;

/** Each file's server id and version: what is on disk, under the changes that are not saved yet. */
export class Lock {
  readonly #rewrite: RewriteLock;
  readonly #unsaved = new Map<string, { identity: Identity; isAssigned: boolean }>();
  #stored: LockFile = {};
  #project: string = randomUUID();
  #identities = new Map<string, Identity>();
  #filesById = new Map<string, string>();

  constructor(rewrite: RewriteLock) {
    this.#rewrite = rewrite;
  }

  /** Assigns an id if the file has none: the same in every clone, and in no other project. */
  identity(file: string): Identity {
    const known = this.#identities.get(file);
    if (known) return known;
    // A renamed file may have taken this path's first id with it.
    let attempt = 0;
    while (this.#filesById.has(deriveId(this.#project, file, attempt))) attempt++;
    const identity = { id: deriveId(this.#project, file, attempt), version: 1 };
    this.#unsaved.set(file, { identity, isAssigned: true });
    this.#put(file, identity);
    return identity;
  }

  /** Like `identity`, but assigns none. */
  known(file: string): Identity | undefined {
    return this.#identities.get(file);
  }

  /** All that have an id, there or not. */
  files(): string[] {
    return [...this.#identities.keys()];
  }

  fileOf(id: string): string | undefined {
    return this.#filesById.get(id);
  }

  /** An id names one file, so another file that had it loses it. */
  set(file: string, { id, version, origin }: Identity): void {
    const known = this.#identities.get(file);
    const identity = { id, version, origin: origin ?? (known?.id === id ? known.origin : undefined) };
    if (known?.id === id && known.version === version && known.origin === identity.origin) return;
    this.#unsaved.set(file, { identity, isAssigned: false });
    this.#put(file, identity);
  }

  /** Merges the changes, if there are any, with what other processes have written meanwhile. */
  async save(): Promise<void> {
    if (this.#unsaved.size === 0) return;
    let written = new Map(this.#unsaved);
    await this.#rewrite(() => {
      written = new Map(this.#unsaved);
      return this.#compose();
    });
    for (const [file, change] of written) if (this.#unsaved.get(file) === change) this.#unsaved.delete(file);
  }

  /** Takes in a new version of the lock file. */
  adopt(stored: LockFile): void {
    this.#stored = stored;
    this.#project = stored.project ?? this.#project;
    this.#identities = new Map();
    this.#filesById = new Map();
    for (const [file, identity] of Object.entries(stored.files ?? {})) this.#put(file, identity);
    for (const [file, { identity, isAssigned }] of this.#unsaved) {
      // An id that is on disk may already be on a server, so it beats one that was only assigned here.
      const yields = isAssigned && (this.#identities.has(file) || this.#filesById.has(identity.id));
      if (yields) this.#unsaved.delete(file);
      else this.#put(file, identity);
    }
  }

  #put(file: string, identity: Identity): void {
    const before = this.#identities.get(file);
    if (before) this.#filesById.delete(before.id);
    const holder = this.#filesById.get(identity.id);
    if (holder !== undefined) {
      this.#identities.delete(holder);
      if (this.#unsaved.get(holder)?.identity.id === identity.id) this.#unsaved.delete(holder);
    }
    this.#identities.set(file, identity);
    this.#filesById.set(identity.id, file);
  }

  #compose(): string {
    const { files: stored = {}, ...rest } = this.#stored;
    const files = [...this.#identities.keys()]
      .sort()
      .map((file) => [file, { ...stored[file], ...this.#identities.get(file) }] as const);
    return writeIndentedJson({ format: FORMAT, project: this.#project, ...rest, files: new Map(files) });
  }
}

/** A name-based UUID (version 8 of RFC 9562). */
function deriveId(project: string, file: string, attempt: number): string {
  const hex = createHash('sha256').update(`${project}\n${file}\n${attempt}`).digest('hex');
  return hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*$/, '$1-$2-8$3-a$4-$5');
}
