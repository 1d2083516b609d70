import { kindOf, type Document, type Kind } from '#shared/documents/kinds';
import { isError, type Problem } from '#shared/problems/problem';
import { listProject, stampOf, type Stamp } from './listing';
import { fileFault, isParsed, loadFile, type LoadedFile } from './loaded-file';

interface Entry {
  readonly stamp: Stamp;
  /** Undefined for a file that is only listed. */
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

  #update(file: string, stamp: Stamp | undefined): boolean {
    const before = this.#entries.get(file);
    const after = stamp && this.#read(file, stamp, before);
    if (after) this.#entries.set(file, after);
    else this.#entries.delete(file);

    if (!before !== !after) this.#files = undefined;
    const kind = before?.lastGood === after?.lastGood ? undefined : kindOf(file);
    if (kind) this.#documents.delete(kind);
    return (before?.loaded ?? before?.stamp.value) !== (after?.loaded ?? after?.stamp.value);
  }

  #read(file: string, stamp: Stamp, before: Entry | undefined): Entry | undefined {
    if (before?.stamp.isSettled && before.stamp.value === stamp.value) return before;
    if (!isParsed(file)) return { stamp };
    const loaded = loadFile(this.#root, file, before?.loaded);
    return (
      loaded && { stamp, loaded, lastGood: loaded.faults.some(isError) ? before?.lastGood : loaded.document }
    );
  }
}
