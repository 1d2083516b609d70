import { randomUUID } from 'node:crypto';
import { DESCRIPTORS_FILE, storedDescriptors, type Descriptor } from '#main/archive/descriptors';
import { foldDialogues } from '#main/archive/merge/fold-dialogues';
import { toFileName } from '#main/archive/name-files';
import { slotsOf } from '#main/outline/slots';
import type { Project } from '#main/project/project';
import { Queues } from '#main/storage/queue';
import { KINDS, type Kind } from '#shared/documents/kinds';
import { setValue } from '#shared/json-text/json-edit';
import { Refusal } from '#shared/problems/refusal';
import { isMap, type Value } from '#shared/values/value';
import { writeIndentedJson } from '#shared/values/write-json';
import { mapLinks, mapUris, type Versioned } from './catalogue';
import { FolderView, type Latest, type Stored } from './folder-view';
import { PastVersions, type Past } from './past-versions';

/** Changes a project's folder as a server changes its stores. Call the methods inside `change`. */
export class Stores {
  readonly view: FolderView;
  readonly #queue = new Queues();
  readonly #stopListening: () => void;
  #isChanging = false;
  #lastChange = 0;

  static async open(project: Project, onTrouble: (error: unknown) => void): Promise<Stores> {
    const past = new PastVersions(project.folder);
    await past.load(onTrouble);
    return new Stores(project, past);
  }

  private constructor(
    readonly project: Project,
    past: PastVersions,
  ) {
    this.view = new FolderView(project, past);
    this.#stopListening = project.onDidChange((changed) => {
      if (!this.#isChanging && this.view.pins.size > 0) changed.forEach((file) => this.#unpin(file));
    });
  }

  /** Whether what changes in the folder now came through the API, rather than from an editor. */
  get isChanging(): boolean {
    return this.#isChanging;
  }

  /** Changes take turns, so that a version is checked and replaced in one step. */
  change<T>(work: () => Promise<T>): Promise<T> {
    return this.#queue.run('stores', async () => {
      this.#isChanging = true;
      try {
        return await work();
      } finally {
        await this.project.lock.save().finally(() => (this.#isChanging = false));
      }
    });
  }

  get(kind: Kind, wanted: Versioned): Stored {
    const stored = this.view.find(wanted);
    if (stored?.kind === kind) return stored;
    throw new Refusal(
      'missing',
      `There is no ${KINDS[kind].noun} ${wanted.id} in version ${wanted.version}.`,
    );
  }

  /** The latest version, which must be the one named. 0 names whichever it is. */
  latest(kind: Kind, { id, version }: Versioned): Latest {
    const latest = this.view.latest(id);
    if (latest?.kind === kind && (version === 0 || version === latest.version)) return latest;
    this.get(kind, { id, version });
    throw new Refusal(
      'conflict',
      `Version ${version} of ${id} is not the latest. Read that one, and change it.`,
    );
  }

  async create(kind: Kind, content: Value, descriptor: Descriptor = {}, origin?: string): Promise<Latest> {
    const id = randomUUID();
    const title =
      (kind === 'snippet' || kind === 'group') && isMap(content) ? content.get('name') : descriptor.name;
    const name = (typeof title === 'string' && toFileName(title)) || id.slice(0, 8);
    const latest = {
      id,
      version: 1,
      kind,
      file: this.project.freeName(`${KINDS[kind].folder}/${name}.json`),
    };
    this.project.lock.set(latest.file, { id, version: 1, origin });
    await this.project.write(latest.file, this.#textOf(latest, content, descriptor.name), null);
    await this.describe(latest, descriptor);
    return latest;
  }

  async update(latest: Latest, content: Value): Promise<Latest> {
    this.#requireWritten(latest);
    const before = this.view.read(latest);
    const { revision } = this.project.read(latest.file);
    await this.#touch(latest, (versions) => [...versions, before]);
    this.#pinLinksTo(latest);

    const next = { ...latest, version: latest.version + 1 };
    await this.project.write(next.file, this.#textOf(next, content, before.name), revision);
    this.project.lock.set(next.file, next);
    return next;
  }

  /** Older versions stay readable unless it is for good. */
  async delete(latest: Latest, isPermanent: boolean): Promise<void> {
    this.#requireWritten(latest);
    await this.#touch(latest, (versions) => (isPermanent ? [] : versions));
    await this.#keep(latest.file, undefined);
    await this.project.remove(latest.file);
  }

  /** Sets what is given, and makes no new version. */
  async describe(latest: Latest, { name, description }: Descriptor): Promise<void> {
    const { kind, file } = latest;
    if (kind === 'agent' && name !== undefined) await this.#edit(file, ['name'], name || undefined);
    if (kind !== 'agent' && name !== undefined) await this.#keep(file, name, 'name');
    if (description !== undefined && description !== this.view.describe(latest).description) {
      await this.#keep(file, description, 'description');
    }
    await this.#touch(latest, (versions) => versions);
  }

  close(): void {
    this.#stopListening();
  }

  #requireWritten({ file }: Latest): void {
    const dialogues = this.project.generatorOf(file)?.document.file;
    if (dialogues === undefined) return;
    throw new Refusal(
      'conflict',
      `This document is compiled from ${dialogues}. Edit that file, or eject it first.`,
    );
  }

  #textOf({ id, kind, file }: Latest, content: Value, name: string | undefined): string {
    if (kind === 'group')
      return writeIndentedJson(mapLinks(kind, content, (member) => this.view.latest(member)?.file));
    const pins = new Map<string, number>();
    const linked = mapUris(kind, content, (_, target) => {
      const latest = this.view.latest(target.id);
      if (latest && latest.version !== target.version) pins.set(target.id, target.version);
      return latest?.file;
    });
    if (pins.size > 0) this.view.pins.set(id, pins);
    else this.view.pins.delete(id);
    return writeIndentedJson(
      kind === 'agent' && name && isMap(linked)
        ? new Map([['name', name], ...linked])
        : foldDialogues(this.project, file, linked),
    );
  }

  #pinLinksTo({ id, version, file }: Latest): void {
    for (const parent of (['agent', 'workflow', 'parser'] as const).flatMap((kind) =>
      this.project.documents(kind),
    )) {
      if (!slotsOf(parent).some(({ kind, text }) => kind === 'file' && text === file)) continue;
      const parentId = this.project.lock.identity(parent.file).id;
      this.view.pins.set(parentId, new Map([[id, version], ...(this.view.pins.get(parentId) ?? [])]));
    }
  }

  /** A file that an author saves takes effect, whatever the API has pinned. */
  #unpin(file: string): void {
    if (!this.project.current(file)) return;
    const { id } = this.project.lock.identity(file);
    for (const [parent, pins] of this.view.pins) {
      pins.delete(id);
      if (parent === id || pins.size === 0) this.view.pins.delete(parent);
    }
  }

  #touch(latest: Latest, keep: (versions: Past['versions']) => Past['versions']): Promise<void> {
    const { id, kind } = latest;
    // Lists are in the order of change, which two changes within a millisecond must not blur.
    const modifiedOn = (this.#lastChange = Math.max(Date.now(), this.#lastChange + 1));
    const versions = keep(this.view.past.get(id)?.versions ?? []);
    return this.view.past.set({
      id,
      kind,
      createdOn: this.view.times(latest).createdOn,
      modifiedOn,
      versions,
    });
  }

  async #keep(file: string, value: string | undefined, field?: keyof Descriptor): Promise<void> {
    if (!value && !storedDescriptors(this.project).byFile?.has(file)) return;
    await this.#edit(DESCRIPTORS_FILE, field ? [file, field] : [file], value || undefined);
  }

  async #edit(file: string, path: string[], value: string | undefined): Promise<void> {
    const before = this.project.files().includes(file) ? this.project.read(file) : undefined;
    const text = setValue(before?.text ?? '{}\n', path, value);
    if (text !== before?.text) await this.project.write(file, text, before?.revision ?? null);
  }
}
