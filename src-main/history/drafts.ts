import { readdir, rm } from 'node:fs/promises';
import { localFolder } from '#main/project/local-folder';
import { requireProjectPath } from '#main/project/paths';
import { fileNameFor } from '#main/storage/file-name';
import { Queues } from '#main/storage/queue';
import { storedFileAdapter, type StoredFormat } from '#main/storage/stored-file';
import { draft, type Draft } from '#shared/contract/history';
import { localPath } from './local-path';

const FOLDER = 'drafts';
const FORMAT: StoredFormat<Draft> = { version: 1, read: (stored) => draft.parse(stored) };

const nameOf = (file: string): string => `${fileNameFor(file)}.json`;

/** The unsaved text of each file, under `.botbench/`. A draft that cannot be read is left as it is. */
export class Drafts {
  readonly #queue = new Queues();

  constructor(
    private readonly projectFolder: string,
    private readonly onTrouble: (error: unknown) => void,
  ) {}

  list(): Promise<Draft[]> {
    return this.#queue.run(FOLDER, async () => {
      const names = await readdir(localPath(this.projectFolder, FOLDER)).catch(() => []);
      const drafts = await Promise.all(
        names
          .filter((name) => name.endsWith('.json'))
          .map((name) => this.#read(name).catch((error: unknown) => void this.onTrouble(error))),
      );
      return drafts.flatMap((found) => found ?? []);
    });
  }

  keep(unsaved: Draft): Promise<void> {
    return this.#queue.run(FOLDER, async () => {
      requireProjectPath(unsaved.file);
      await this.#read(nameOf(unsaved.file));
      await localFolder(this.projectFolder);
      await storedFileAdapter(this.#path(nameOf(unsaved.file)), FORMAT).write(unsaved);
    });
  }

  drop(file: string): Promise<void> {
    return this.#queue.run(FOLDER, async () => {
      if (await this.#read(nameOf(file))) await rm(this.#path(nameOf(file)), { force: true });
    });
  }

  async dropAll(): Promise<void> {
    for (const { file } of await this.list()) await this.drop(file);
  }

  settle(): Promise<void> {
    return this.#queue.idle();
  }

  async #read(name: string): Promise<Draft | null> {
    return storedFileAdapter(this.#path(name), FORMAT).read();
  }

  #path(name: string): string {
    return localPath(this.projectFolder, FOLDER, name);
  }
}
