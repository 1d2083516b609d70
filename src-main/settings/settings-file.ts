import type { Low } from 'lowdb';
import type { z } from 'zod';
import { Queues } from '#main/storage/queue';
import { storedFile } from '#main/storage/stored-file';

/** A small file that the app and the command line may both change, so each change starts from the disk. */
export class SettingsFile<T extends object> {
  readonly #database: Low<T>;
  readonly #queue = new Queues();

  /** Every field of `schema` needs a default. */
  constructor(path: string, version: number, schema: z.ZodType<T>) {
    this.#database = storedFile(path, { version, read: (stored) => schema.parse(stored) }, schema.parse({}));
  }

  get data(): Readonly<T> {
    return this.#database.data;
  }

  load(): Promise<void> {
    return this.#queue.run('file', () => this.#database.read());
  }

  change(edit: (data: T) => void): Promise<void> {
    return this.#queue.run('file', async () => {
      await this.#database.read();
      await this.#database.update(edit);
    });
  }
}
