import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { LOCAL_FOLDER, localFolder } from '#main/project/local-folder';
import { fileNameFor } from '#main/storage/file-name';
import { storedFileAdapter, type StoredFormat } from '#main/storage/stored-file';
import { KIND_NAMES } from '#shared/documents/kinds';
import type { Value } from '#shared/values/value';

const schema = z.object({
  id: z.string(),
  kind: z.enum(KIND_NAMES),
  createdOn: z.number(),
  modifiedOn: z.number(),
  /** With URIs for links, and the name and description that each had. */
  versions: z.array(
    z.object({ version: z.int(), content: z.custom<Value>(), name: z.string(), description: z.string() }),
  ),
});
const format: StoredFormat<Past> = { version: 1, read: (stored) => schema.parse(stored) };

export type Past = z.infer<typeof schema>;

/** The versions that the API has replaced. The folder holds only the latest, so these lie under `.botbench/`. */
export class PastVersions {
  readonly #byId = new Map<string, Past>();
  readonly #folder: string;

  constructor(private readonly projectFolder: string) {
    this.#folder = join(projectFolder, LOCAL_FOLDER, 'versions');
  }

  async load(onTrouble: (error: unknown) => void): Promise<void> {
    for (const name of await readdir(this.#folder).catch(() => [])) {
      const past =
        name.endsWith('.json') &&
        (await storedFileAdapter(join(this.#folder, name), format, onTrouble)
          .read()
          .catch((error: unknown) => void onTrouble(error)));
      if (past) this.#byId.set(past.id, past);
    }
  }

  get(id: string): Past | undefined {
    return this.#byId.get(id);
  }

  async set(past: Past): Promise<void> {
    const file = storedFileAdapter(join(this.#folder, `${fileNameFor(past.id)}.json`), format);
    await localFolder(this.projectFolder);
    await file.write(past);
    this.#byId.set(past.id, past);
  }
}
