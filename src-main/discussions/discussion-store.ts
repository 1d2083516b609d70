import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { explainDiskError } from '#main/project/disk';
import { LOCAL_FOLDER, localFolder } from '#main/project/local-folder';
import { storedFileAdapter, type StoredFormat } from '#main/storage/stored-file';
import { WriteBehind } from '#main/storage/write-behind';
import { discussion, type Discussion } from '#shared/discussions/discussion';
import { Refusal } from '#shared/problems/refusal';

const FORMAT: StoredFormat<Discussion> = { version: 1, read: (stored) => discussion.parse(stored) };
const FILE_NAME = /^([0-9a-f-]{36})\.json$/;

/** Keeps each discussion in a file of its own under `.botbench/`. */
export class DiscussionStore {
  readonly #folder: string;
  readonly #writes: WriteBehind;

  constructor(
    private readonly projectFolder: string,
    private readonly onTrouble: (error: unknown) => void,
  ) {
    this.#folder = join(projectFolder, LOCAL_FOLDER, 'discussions');
    this.#writes = new WriteBehind(onTrouble);
  }

  async get(id: string): Promise<Discussion> {
    await this.flush();
    const stored = FILE_NAME.test(`${id}.json`) && (await storedFileAdapter(this.#path(id), FORMAT).read());
    if (!stored) throw new Refusal('missing', `There is no discussion ${id} in this project.`);
    return stored;
  }

  /** The newest first. One that cannot be read is reported and left out. */
  async all(): Promise<Discussion[]> {
    await this.flush();
    const found: Discussion[] = [];
    for (const name of await readdir(this.#folder).catch(() => [])) {
      const id = FILE_NAME.exec(name)?.[1];
      if (id) await this.get(id).then((each) => found.push(each), this.onTrouble);
    }
    return found.sort((left, right) => right.created.localeCompare(left.created));
  }

  save(discussion: Discussion): void {
    this.#writes.schedule(discussion.id, async () => {
      await localFolder(this.projectFolder);
      await storedFileAdapter(this.#path(discussion.id), FORMAT).write(discussion);
    });
  }

  delete({ id }: Discussion): Promise<void> {
    const path = this.#path(id);
    this.#writes.schedule(id, () =>
      rm(path, { force: true }).catch((error: unknown) => Promise.reject(explainDiskError(error, path))),
    );
    return this.flush();
  }

  flush(): Promise<void> {
    return this.#writes.flush();
  }

  #path(id: string): string {
    return join(this.#folder, `${id}.json`);
  }
}
