import { LOCK_FILE } from '#main/project/lock-file';
import type { Project } from '#main/project/project';
import { Queues } from '#main/storage/queue';
import type { Version } from '#shared/contract/history';
import { Refusal } from '#shared/problems/refusal';
import { BOUNDS } from './bounds';
import { addVersions, listVersions, readVersion, type NewVersion } from './version-store';

const TEXT_FILE = /\.(json|ya?ml|csv|md|txt)$/i;

/** Keeps the versions that a project's files go through while it is open, whoever changes them. */
export class LocalHistory {
  /** By the time a change is heard of, the disk no longer has what went before. */
  readonly #known = new Map<string, Pick<NewVersion, 'text' | 'time'>>();
  readonly #queue = new Queues();

  constructor(
    private readonly project: Project,
    private readonly onTrouble: (error: unknown) => void,
    private readonly bounds = BOUNDS,
  ) {
    let room = bounds.bytes;
    for (const file of project.files()) {
      const text = room > 0 ? this.#textOf(file) : undefined;
      if (text === undefined) continue;
      this.#known.set(file, { text, time: Date.now() });
      room -= text.length;
    }
    project.onDidChange((changed, isFromOutside) => {
      const present = new Set(project.files());
      this.#add(changed.flatMap((file) => this.#takeIn(file, present.has(file), isFromOutside))).catch(
        onTrouble,
      );
    });
  }

  list(): Promise<Version[]> {
    return this.#queue.run('store', () => listVersions(this.project.folder, this.onTrouble));
  }

  read(content: string): Promise<string> {
    return readVersion(this.project.folder, content);
  }

  keepDiscarded(file: string, text: string): Promise<void> {
    return this.#add([{ file, text, cause: 'discarded', time: Date.now() }]);
  }

  settle(): Promise<void> {
    return this.#queue.idle();
  }

  #takeIn(file: string, isPresent: boolean, isFromOutside: boolean): NewVersion[] {
    const [before, time] = [this.#known.get(file), Date.now()];
    if (!isPresent) {
      this.#known.delete(file);
      return before ? [{ file, text: before.text, cause: 'deleted', time }] : [];
    }
    const text = this.#textOf(file);
    if (text === before?.text) return [];
    const found: NewVersion[] = before ? [{ file, ...before, cause: 'found' }] : [];
    if (text === undefined) return found;
    this.#known.set(file, { text, time });
    // The new text is stored too, as the next change may come while Botbench is closed.
    return [...found, { file, text, cause: 'changed', isFromOutside, time }];
  }

  /** Undefined for a file that has no history: no text, or one that Botbench writes by itself. */
  #textOf(file: string): string | undefined {
    if (file === LOCK_FILE || !TEXT_FILE.test(file)) return undefined;
    try {
      return this.project.read(file).text;
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  }

  async #add(versions: readonly NewVersion[]): Promise<void> {
    if (versions.length > 0)
      await this.#queue.run('store', () =>
        addVersions(this.project.folder, versions, this.bounds, this.onTrouble),
      );
  }
}
