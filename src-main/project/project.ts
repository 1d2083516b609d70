import { basename, posix, resolve } from 'node:path';
import { generationsIn, type Generation } from '#main/dialogues/generation';
import type { Bot } from '#main/engine/compile/bot';
import type { AgentView, FileText } from '#shared/contract/project';
import type { Document, Kind } from '#shared/documents/kinds';
import { isError, type Finding, type Problem } from '#shared/problems/problem';
import { Refusal } from '#shared/problems/refusal';
import { startOf, type Location, type Source } from '#shared/problems/source';
import { chooseAgent, updateAgents, type Agents } from './agents';
import { Contents } from './contents';
import { createFiles } from './create-files';
import { explainDiskError } from './disk';
import { Lock } from './lock';
import { LOCK_FILE, type LockFile } from './lock-file';
import { manifest, MANIFEST_FILE, type Manifest } from './manifest';
import { findRoot, requireProjectPath } from './paths';
import { removeFile, rewriting } from './storage';
import { readText, writeText } from './text-file';
import { Watcher } from './watcher';

/** `isFromOutside`: another program made the change, not a write through this project. */
type ChangeListener = (changed: readonly string[], isFromOutside: boolean) => void;

/** An open project folder: its files, their documents, and the bots made from them. */
export class Project {
  readonly folder: string;
  readonly lock = new Lock((compose) => this.#rewriteLock(compose));
  readonly #root: string;
  readonly #contents: Contents;
  readonly #listeners = new Set<ChangeListener>();
  #agents: Agents = new Map();
  #agentViews: readonly AgentView[] = [];
  #loadedAt = Date.now();
  #watcher: Watcher | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  /** Writes nothing. Refuses a folder that cannot be read, and one that a newer Botbench has written. */
  static async open(folder: string, { watch = false }: { watch?: boolean } = {}): Promise<Project> {
    const project = new Project(resolve(folder));
    await project.refresh();
    const [obstacle] = project.folderFaults();
    if (obstacle && project.#contents.folders.size === 0) throw new Refusal('failed', obstacle.message);
    const newer = [MANIFEST_FILE, LOCK_FILE]
      .flatMap((file) => project.faults(file))
      .filter(({ code }) => code === 'newer-format');
    if (newer.length > 0)
      throw new Refusal('invalid', 'A newer Botbench wrote this project. Update Botbench to open it.', newer);
    if (watch) {
      project.#watcher = new Watcher(() => void project.refresh());
      await project.#watcher.follow(project.#contents.folders);
    }
    return project;
  }

  private constructor(folder: string) {
    this.folder = folder;
    try {
      this.#root = findRoot(folder);
    } catch (error) {
      throw explainDiskError(error, folder);
    }
    this.#contents = new Contents(this.#root);
  }

  get name(): string {
    return this.manifest.name?.trim() || basename(this.folder);
  }

  /** Empty while it has errors. */
  get manifest(): Manifest {
    return manifest.safeParse(this.#contents.loaded(MANIFEST_FILE)?.json).data ?? {};
  }

  /** When a change was last taken in. */
  get loadedAt(): number {
    return this.#loadedAt;
  }

  /** Paths from the project's root, sorted. */
  files(): readonly string[] {
    return this.#contents.files();
  }

  /** Of a document, the version that `faults` and `locate` speak of. */
  read(file: string): FileText {
    requireProjectPath(file);
    return this.#contents.loaded(file)?.source ?? readText(this.#root, file);
  }

  /** The last good version. */
  document<K extends Kind>(kind: K, file: string): Document<K> | undefined {
    const document = this.#contents.lastGood(file);
    return document?.kind === kind ? (document as Document<K>) : undefined;
  }

  /** The last good versions. The list keeps its identity until one of them changes. */
  documents<K extends Kind>(kind: K): readonly Document<K>[] {
    return this.#contents.documents(kind) as readonly Document<K>[];
  }

  /** The file as it is now, whether or not it compiles; `broken` if it does not fit its schema. */
  current(file: string): Document | 'broken' | undefined {
    const loaded = this.#contents.loaded(file);
    return loaded && (loaded.document ?? 'broken');
  }

  /** Encoding, syntax, schema and compile problems of the file as it is now. */
  faults(file: string): readonly Problem[] {
    return this.#contents.loaded(file)?.faults ?? [];
  }

  /** Folders whose files could not be listed. */
  folderFaults(): readonly Problem[] {
    return this.#contents.folderFaults();
  }

  agents(): readonly AgentView[] {
    return this.#agentViews;
  }

  /** The file of the agent that the manifest names, if there is such a one. */
  get usualAgent(): string | undefined {
    const { agent } = this.manifest;
    return this.#agentViews.find(({ file }) => file === agent)?.file;
  }

  /** The file of the agent so named, else of the manifest's or the only one. Refuses otherwise, naming the choices. */
  findAgent(name?: string): string {
    return chooseAgent(this.#agentViews, name ?? this.usualAgent);
  }

  /** The last bot that compiled. */
  bot(agentFile: string): Bot | undefined {
    return this.#agents.get(agentFile)?.bot;
  }

  /** The agent's file and every file that it asks for, there or not. */
  uses(agentFile: string): ReadonlySet<string> {
    return this.#agents.get(agentFile)?.uses ?? new Set();
  }

  /** The last good dialogues that compile to this document. A file of the same name hides it. */
  generatorOf(file: string): Generation | undefined {
    if (this.#contents.loaded(file)) return undefined;
    return generationsIn(this.documents('dialogues')).find(({ documents }) => documents.has(file));
  }

  /** The paths of all documents that dialogues compile to. */
  generatedFiles(): string[] {
    const all = generationsIn(this.documents('dialogues')).flatMap(({ documents }) => [...documents.keys()]);
    return [...new Set(all)].filter((file) => !this.#contents.loaded(file));
  }

  /** The place itself, or for one in a generated document, the place in the dialogues that it comes from. */
  written(source: Source): Source {
    return this.generatorOf(source.file)?.compiled.sourceOf(source) ?? source;
  }

  locate(source: Source): Location {
    const { file, path, ...part } = this.written(source);
    return this.#contents.loaded(file)?.locator?.atPath(path, part) ?? startOf(file);
  }

  toProblem({ source, ...verdict }: Finding): Problem {
    return { ...verdict, ...this.locate(source), path: this.written(source).path };
  }

  /** `expected` is the revision that the disk must hold, or null if the file must not exist. */
  write(file: string, text: string, expected?: string | null): Promise<FileText> {
    return this.#rewrite(file, () => writeText(this.#root, file, text, expected));
  }

  /** Creates all of the files or none, as one change. It never overwrites. */
  create(files: ReadonlyMap<string, string>): Promise<void> {
    return this.#change([...files.keys()], () => createFiles(this.#root, files));
  }

  remove(file: string): Promise<void> {
    return this.#change([file], () => removeFile(this.#root, file));
  }

  /** The name itself or the first free one with a number. Case does not count, as on many disks. */
  freeName(file: string, alsoTaken: Iterable<string> = []): string {
    const taken = new Set(
      [...this.files(), ...this.generatedFiles(), ...alsoTaken].map((name) => name.normalize().toLowerCase()),
    );
    const extension = posix.extname(file);
    const stem = file.slice(0, file.length - extension.length);
    let name = file;
    for (let number = 2; taken.has(name.normalize().toLowerCase()); number++)
      name = `${stem}-${number}${extension}`;
    return name;
  }

  /** Takes in what has changed on disk. A watched project does this by itself. */
  refresh(): Promise<void> {
    return this.#inTurn(() => {
      this.#takeIn(this.#contents.scan(), { isFromOutside: true });
      void this.#watcher?.follow(this.#contents.folders);
    });
  }

  onDidChange(listener: ChangeListener): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** Stops watching, and waits for the writes that have been asked for. */
  async close(): Promise<void> {
    this.#listeners.clear();
    await this.#watcher?.close();
    await this.#queue;
  }

  /** Writes and scans take turns, so that a scan never sees half of a change. */
  #inTurn<T>(work: () => T | Promise<T>): Promise<T> {
    const result = this.#queue.then(work);
    this.#queue = result.catch(() => undefined);
    return result;
  }

  #change<T>(files: readonly string[], work: () => Promise<T>): Promise<T> {
    return this.#inTurn(async () => {
      files.forEach(requireProjectPath);
      let isWritten = false;
      try {
        const result = await work();
        isWritten = true;
        return result;
      } finally {
        // Also after a refusal: whoever met a conflict will next want to read the other version.
        this.#takeIn(this.#contents.reload(files), { isFromOutside: !isWritten });
      }
    });
  }

  #rewrite<T>(file: string, work: () => Promise<T>): Promise<T> {
    return this.#change([file], () => rewriting(this.#root, file, work));
  }

  #rewriteLock(compose: () => string): Promise<void> {
    return this.#rewrite(LOCK_FILE, async () => {
      this.#takeIn(this.#contents.reload([LOCK_FILE]), { isFromOutside: true });
      const errors = this.faults(LOCK_FILE).filter(isError);
      if (errors.length > 0) {
        const message = `${LOCK_FILE} has errors, so the ids that it keeps cannot be saved. Mend it first.`;
        throw new Refusal('invalid', message, errors);
      }
      await writeText(this.#root, LOCK_FILE, compose());
    });
  }

  #takeIn(changed: string[], { isFromOutside }: { isFromOutside: boolean }): void {
    if (changed.length === 0) return;
    changed.sort();
    if (changed.includes(LOCK_FILE) && !this.faults(LOCK_FILE).some(isError)) {
      this.lock.adopt((this.#contents.loaded(LOCK_FILE)?.json ?? {}) as LockFile);
    }
    this.#agents = updateAgents(this.#agents, this.#contents, [
      ...changed,
      ...this.#contents.generate(changed),
    ]);
    this.#agentViews = [...this.#agents.values()].map(({ view }) => view);
    this.#loadedAt = Date.now();
    for (const listener of [...this.#listeners]) listener(changed, isFromOutside);
  }
}
