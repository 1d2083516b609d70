// The server keeps a name and a description beside each document. An agent's file holds its own. Those of
// other documents have no place in EDDI's formats, so a project keeps them in one file, by path.
import type { Project } from '#main/project/project';
import { readValue } from '#shared/values/read-json';
import { isMap, toMap, type Value, type ValueMap } from '#shared/values/value';
import { valueAt } from '#shared/values/walk';
import { writeIndentedJson } from '#shared/values/write-json';

export const DESCRIPTORS_FILE = 'descriptors.json';

export interface Descriptor {
  readonly name?: string;
  readonly description?: string;
  /** The id that the document had in the ZIP from which a server made it. */
  readonly originId?: string;
}

export interface StoredDescriptors {
  /** Undefined if the file is there but cannot be read. */
  readonly byFile: ValueMap | undefined;
  /** Null if there is no such file. */
  readonly revision: string | null;
}

/** An empty text counts as none. */
export function readDescriptor(value: Value | undefined): Descriptor {
  const field = (key: string): string | undefined => {
    const text = valueAt(value, [key]);
    return typeof text === 'string' && text !== '' ? text : undefined;
  };
  return { name: field('name'), description: field('description'), originId: field('originId') };
}

export function storedDescriptors(project: Project): StoredDescriptors {
  if (!project.files().includes(DESCRIPTORS_FILE)) return { byFile: new Map(), revision: null };
  const { text, revision } = project.read(DESCRIPTORS_FILE);
  const { value } = readValue(text, { lenient: true });
  return { byFile: isMap(value) ? value : undefined, revision };
}

export function descriptorsText(stored: ValueMap, added: ReadonlyMap<string, Descriptor>): string {
  const all = new Map([
    ...stored,
    ...[...added].map(([file, { name, description }]) => [file, toMap({ name, description })] as const),
  ]);
  return writeIndentedJson(all);
}
