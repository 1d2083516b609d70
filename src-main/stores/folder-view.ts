import { statSync } from 'node:fs';
import { join } from 'node:path';
import { readDescriptor, storedDescriptors } from '#main/archive/descriptors';
import { plainText } from '#main/project/plain-text';
import type { Project } from '#main/project/project';
import { kindOf, type Kind } from '#shared/documents/kinds';
import { Refusal } from '#shared/problems/refusal';
import { readValue } from '#shared/values/read-json';
import { isMap, type Value } from '#shared/values/value';
import { mapLinks, STORED_KINDS, uriOf, type Versioned } from './catalogue';
import type { PastVersions } from './past-versions';

/** A version of a document as a server holds it: with URIs for links, and its name apart. */
export interface Stored extends Versioned {
  readonly kind: Kind;
  readonly content: Value;
  readonly name: string;
  readonly description: string;
}

export interface Latest extends Versioned {
  readonly kind: Kind;
  readonly file: string;
}

/** Reads a project's folder as the stores of a server. Each file is the latest version of its document. */
export class FolderView {
  /**
   * For each document, the older versions that it names. A file names another by path, which means the latest,
   * while on a server a link stays with its version. So a change through the API pins the links to what it replaced.
   */
  readonly pins = new Map<string, Map<string, number>>();

  constructor(
    readonly project: Project,
    readonly past: PastVersions,
  ) {}

  /** Undefined if the id is unknown, or its file is gone. */
  latest(id: string): Latest | undefined {
    const file = this.project.lock.fileOf(id);
    const kind = file === undefined ? undefined : kindOf(file);
    if (
      !file ||
      !kind ||
      !STORED_KINDS.includes(kind) ||
      !(this.project.current(file) ?? this.project.generatorOf(file))
    )
      return undefined;
    return { id, version: this.project.lock.identity(file).version, kind, file };
  }

  all(kind: Kind): Latest[] {
    return [...this.project.files(), ...this.project.generatedFiles()]
      .filter((file) => kindOf(file) === kind)
      .flatMap((file) => this.latest(this.project.lock.identity(file).id) ?? []);
  }

  find({ id, version }: Versioned): Stored | undefined {
    const latest = this.latest(id);
    if (latest?.version === version) return this.read(latest);
    const past = this.past.get(id);
    const stored = past?.versions.find((each) => each.version === version);
    return past && stored && { ...stored, id, kind: past.kind };
  }

  read(latest: Latest): Stored {
    const { id, version, kind, file } = latest;
    const written = this.#parse(file);
    const bare =
      kind === 'agent' && isMap(written) ? new Map([...written].filter(([key]) => key !== 'name')) : written;
    const content = mapLinks(kind, bare, (path) => {
      const linkedKind = kindOf(path);
      if (!linkedKind) return undefined;
      const linked = this.project.lock.identity(path);
      // A group names its members by bare id, and so always means their latest versions.
      if (kind === 'group') return linked.id;
      return uriOf(linkedKind, {
        id: linked.id,
        version: this.pins.get(id)?.get(linked.id) ?? linked.version,
      });
    });
    return { id, version, kind, content, ...this.describe(latest) };
  }

  describe(
    { file }: Latest,
    descriptors = storedDescriptors(this.project),
  ): Pick<Stored, 'name' | 'description'> {
    const own = (this.project.document('agent', file) ?? this.project.document('group', file))?.content;
    const kept = readDescriptor(descriptors.byFile?.get(file));
    return { name: own?.name ?? kept.name ?? '', description: kept.description ?? own?.description ?? '' };
  }

  times({ id, file }: Pick<Latest, 'id' | 'file'>): { createdOn: number; modifiedOn: number } {
    const past = this.past.get(id);
    const saved = Math.floor(
      statSync(join(this.project.folder, this.project.generatorOf(file)?.document.file ?? file), {
        throwIfNoEntry: false,
      })?.mtimeMs ?? 0,
    );
    return { createdOn: past?.createdOn ?? saved, modifiedOn: Math.max(past?.modifiedOn ?? 0, saved) };
  }

  #parse(file: string): Value {
    const { value } = readValue(plainText(this.project, file), { lenient: true });
    if (value !== undefined) return value;
    throw new Refusal('failed', `${file} is not valid JSON. Mend it first.`, this.project.faults(file));
  }
}
