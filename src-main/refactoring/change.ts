import { findRoot } from '#main/project/paths';
import type { Project } from '#main/project/project';
import { readBytes, replaceFile } from '#main/project/storage';
import type { Draft, RevisedDraft } from '#shared/contract/language';
import { Refusal } from '#shared/problems/refusal';
import { canRefer } from './references';

/** Gives the new text of a file that can refer to others. It is asked for the saved text, then for any unsaved one. */
export type Rewrite = (file: string, text: string) => string;

/** Writes to several files that are taken back together if one of them fails. */
export class Change {
  readonly #undo: (() => Promise<unknown>)[] = [];

  static async make<Result>(project: Project, work: (change: Change) => Promise<Result>): Promise<Result> {
    await project.refresh();
    const change = new Change(project);
    try {
      return await work(change);
    } catch (error) {
      // The first failure is the one to report, and each other step is still worth trying.
      for (const step of change.#undo.reverse()) await step().catch(() => undefined);
      throw error;
    }
  }

  private constructor(private readonly project: Project) {}

  bytesOf(file: string): Buffer {
    const bytes = this.project.files().includes(file) && readBytes(findRoot(this.project.folder), file);
    if (!bytes) throw new Refusal('missing', `${file} does not exist. Check the name.`);
    return bytes;
  }

  /** Refuses a name that differs from another only in case, as many disks cannot tell the two apart. */
  async create(file: string, content: string | Buffer): Promise<void> {
    if (this.project.freeName(file) !== file)
      throw new Refusal('conflict', `${file} already exists. Choose another name.`);
    const text = content.toString();
    await this.project.create(new Map([[file, text]]));
    this.#undo.push(() => this.project.remove(file));
    // A file that is not UTF-8 keeps its bytes.
    if (typeof content === 'string' || content.equals(Buffer.from(text))) return;
    await replaceFile(findRoot(this.project.folder), file, content);
    await this.project.refresh();
  }

  async remove(file: string): Promise<void> {
    const bytes = this.bytesOf(file);
    await this.project.remove(file);
    this.#undo.push(() => this.create(file, bytes));
  }

  /** Rewrites what is on disk, and gives what becomes of the unsaved texts. */
  async rewrite(drafts: readonly Draft[], rewrite: Rewrite, mayChange = canRefer): Promise<RevisedDraft[]> {
    const plans = this.project
      .files()
      .filter(mayChange)
      .map((file) => {
        const saved = this.project.read(file);
        const draft = drafts.find((one) => one.file === file)?.text;
        return {
          file,
          saved,
          text: rewrite(file, saved.text),
          draft,
          revised: draft && rewrite(file, draft),
        };
      });
    const revisedDrafts: RevisedDraft[] = [];
    for (const { file, saved, text, draft, revised } of plans) {
      let revisions: RevisedDraft['revisions'];
      if (text !== saved.text) {
        const { revision } = await this.project.write(file, text, saved.revision);
        this.#undo.push(() => this.project.write(file, saved.text, revision));
        revisions = { from: saved.revision, to: revision };
      }
      if (revised !== undefined && (revisions || revised !== draft))
        revisedDrafts.push({ file, text: revised, revisions });
    }
    return revisedDrafts;
  }

  onFailure(undo: () => Promise<unknown>): void {
    this.#undo.push(undo);
  }
}
