import { readdir, rm } from 'node:fs/promises';
import { localFolder } from '#main/project/local-folder';
import { requireProjectPath } from '#main/project/paths';
import type { Project } from '#main/project/project';
import { fileNameFor } from '#main/storage/file-name';
import { Queues } from '#main/storage/queue';
import { storedFileAdapter, type StoredFormat } from '#main/storage/stored-file';
import { draft, type Draft, type Patch } from '#shared/contract/history';
import { Refusal } from '#shared/problems/refusal';
import { applyPatch } from './apply-patch';
import { localPath } from './local-path';

const FOLDER = 'drafts';
const FORMAT: StoredFormat<Draft> = { version: 1, read: (stored) => draft.parse(stored) };

const nameOf = (file: string): string => `${fileNameFor(file)}.json`;

const outOfStep = ({ file }: Patch): Refusal =>
  new Refusal('conflict', `These changes are to another text of ${file}. Send all of the text.`);

/** The unsaved text of each file, under `.botbench/`. */
export class Drafts {
  readonly #queue = new Queues();
  /** What was handed over last, whether or not it has reached the disk. */
  readonly #latest = new Map<string, { readonly stamp: string | undefined; readonly text: string }>();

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

  /** The text that a patch stands for. */
  resolve(patch: Patch, project: Pick<Project, 'read'>): string {
    const text = applyPatch(this.#baseOf(patch, project), patch);
    if (text === undefined) throw outOfStep(patch);
    return text;
  }

  keep(unsaved: Draft, stamp?: string): Promise<void> {
    this.#latest.set(unsaved.file, { stamp, text: unsaved.text });
    return this.#queue.run(FOLDER, async () => {
      requireProjectPath(unsaved.file);
      await localFolder(this.projectFolder);
      await storedFileAdapter(this.#path(nameOf(unsaved.file)), FORMAT, this.onTrouble).write(unsaved);
    });
  }

  drop(file: string): Promise<void> {
    this.#latest.delete(file);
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

  #baseOf(patch: Patch, project: Pick<Project, 'read'>): string {
    const latest = this.#latest.get(patch.file);
    if (latest?.stamp === patch.base) return latest.text;
    try {
      const { text, revision } = project.read(patch.file);
      if (revision === patch.base) return text;
    } catch (error) {
      // A file that is gone, or is no longer text, can still have a draft.
      if (!(error instanceof Refusal)) throw error;
    }
    throw outOfStep(patch);
  }

  async #read(name: string): Promise<Draft | null> {
    return storedFileAdapter(this.#path(name), FORMAT, this.onTrouble).read();
  }

  #path(name: string): string {
    return localPath(this.projectFolder, FOLDER, name);
  }
}
