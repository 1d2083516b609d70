import type { z } from 'zod';
import { Queues } from '#main/storage/queue';
import { storedFileAdapter, type StoredFileAdapter } from '#main/storage/stored-file';

/** A small file that the app and the command line may both change, so each change starts from the disk. */
export class SettingsFile<T extends object> {
  readonly #file: StoredFileAdapter<T>;
  readonly #queue = new Queues();
  #data: T;

  /** Every field of `schema` needs a default. */
  constructor(
    path: string,
    version: number,
    private readonly schema: z.ZodType<T>,
    { isHandWritten = false } = {},
  ) {
    this.#file = storedFileAdapter(path, { version, isHandWritten, read: (stored) => schema.parse(stored) });
    this.#data = schema.parse({});
  }

  get data(): Readonly<T> {
    return this.#data;
  }

  load(): Promise<void> {
    return this.#queue.run('file', async () => void (this.#data = await this.#read()));
  }

  change(edit: (data: T) => void): Promise<void> {
    return this.#queue.run('file', () =>
      this.#file.rewrite(async (changed) => {
        this.#data = changed ?? (await this.#read());
        edit(this.#data);
        return this.#data;
      }),
    );
  }

  async #read(): Promise<T> {
    return (await this.#file.read()) ?? this.schema.parse({});
  }
}
