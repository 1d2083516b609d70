import { generationOf } from '#main/dialogues/generation';
import { kindOf, type Document, type Kind } from '#shared/documents/kinds';
import { isError, type Problem } from '#shared/problems/problem';
import { listProject, stampOf, type Stamp } from './listing';
import { fileFault, isParsed, loadFile, withGeneration, type LoadedFile } from './loaded-file';

interface Entry {
  readonly stamp: Stamp;
  /** Undefined for a file that is only listed. */
  readonly read?: LoadedFile;
  /** What was read; for dialogues, once it is joined with their entities. */
  readonly loaded?: LoadedFile;
  readonly lastGood?: Document;
}

/** What a project's folder held when it was last looked at, and the last good version of each document. */
export class Contents {
  readonly #root: string;
  readonly #entries = new Map<string, Entry>();
  readonly #documents = new Map<Kind, readonly Document[]>();
  #files: readonly string[] | undefined;
  #folders: ReadonlyMap<string, string> = new Map();
  #obstacles: ReadonlyMap<string, string> = new Map();

  constructor(root: string) {
    this.#root = root;
  }

  get folders(): ReadonlyMap<string, string> {
    return this.#folders;
  }

  files(): readonly string[] {
    return (this.#files ??= [...this.#entries.keys()].sort());
  }

  loaded(file: string): LoadedFile | undefined {
    return this.#entries.get(file)?.loaded;
  }

  lastGood(file: string): Document | undefined {
    return this.#entries.get(file)?.lastGood;
  }

  documents(kind: Kind): readonly Document[] {
    let documents = this.#documents.get(kind);
    if (!documents) {
      documents = this.files().flatMap((file) => {
        const document = this.lastGood(file);
        return document?.kind === kind ? document : [];
      });
      this.#documents.set(kind, documents);
    }
    return documents;
  }

  folderFaults(): Problem[] {
    return [...this.#obstacles].map(([folder, message]) => fileFault(folder, 'unreadable', message));
  }

  /** Looks at the whole folder, and gives the paths that have changed. */
  scan(): string[] {
    const { files, folders, obstacles } = listProject(this.#root);
    const before = this.#obstacles;
    this.#folders = folders;
    this.#obstacles = obstacles;
    const known = new Set([...this.#entries.keys(), ...files.keys()]);
    const blocked = new Set([...before.keys(), ...obstacles.keys()]);
    return [
      ...[...known].filter((file) => this.#update(file, files.get(file))),
      ...[...blocked].filter((folder) => before.get(folder) !== obstacles.get(folder)),
    ];
  }

  /** Looks at some files, and gives those that have changed. */
  reload(files: Iterable<string>): string[] {
    return [...files].filter((file) => this.#update(file, stampOf(this.#root, file)));
  }

  /** Compiles the dialogues that have changed, or whose entities have, and gives their files. */
  generate(changed: readonly string[]): string[] {
    if (!changed.some((file) => ['dialogues', 'entity'].includes(kindOf(file) ?? ''))) return [];
    const all = (this.documents('entity') as readonly Document<'entity'>[]).map(({ content }) => content);
    const entities = new Map(all.reverse().map((entity) => [entity.name.toLowerCase(), entity]));
    return this.files().filter((file) => {
      const entry = this.#entries.get(file);
      if (entry?.read?.document?.kind !== 'dialogues') return false;
      const inputs = generationOf(entry.loaded?.document)?.entities;
      if (inputs && [...inputs].every(([name, got]) => entities.get(name) === got)) return false;
      const loaded = withGeneration(entry.read, (name) => entities.get(name));
      this.#entries.set(file, { ...entry, loaded, lastGood: goodIn(loaded) ?? entry.lastGood });
      this.#documents.delete('dialogues');
      return true;
    });
  }

  #update(file: string, stamp: Stamp | undefined): boolean {
    const before = this.#entries.get(file);
    const after = stamp && this.#read(file, stamp, before);
    if (after) this.#entries.set(file, after);
    else this.#entries.delete(file);

    if (!before !== !after) this.#files = undefined;
    const kind = before?.lastGood === after?.lastGood ? undefined : kindOf(file);
    if (kind) this.#documents.delete(kind);
    return (before?.read ?? before?.stamp.value) !== (after?.read ?? after?.stamp.value);
  }

  #read(file: string, stamp: Stamp, before: Entry | undefined): Entry | undefined {
    if (before?.stamp.isSettled && before.stamp.value === stamp.value) return before;
    if (!isParsed(file)) return { stamp };
    const read = loadFile(this.#root, file, before?.read);
    if (before && read === before.read) return read && { ...before, stamp };
    // Whether dialogues are good shows only when they are compiled.
    const good = read && kindOf(file) !== 'dialogues' ? goodIn(read) : undefined;
    return read && { stamp, read, loaded: read, lastGood: good ?? before?.lastGood };
  }
}

function goodIn({ document, faults }: LoadedFile): Document | undefined {
  return faults.some(isError) ? undefined : document;
}
