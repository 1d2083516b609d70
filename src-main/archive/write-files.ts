import { randomUUID } from 'node:crypto';
import { LOCK_FILE } from '#main/project/lock-file';
import type { Project } from '#main/project/project';
import { isServerId, QUOTED_URI } from '#shared/documents/uris';
import { LIMITS } from '#shared/limits';
import { isError } from '#shared/problems/problem';
import { Refusal } from '#shared/problems/refusal';
import { isMap, toMap, type Value } from '#shared/values/value';
import { writeIndentedJson, writeJson } from '#shared/values/write-json';
import type { Archived, Body } from './archived';
import {
  DESCRIPTORS_FILE,
  descriptorsText,
  readDescriptor,
  storedDescriptors,
  type Descriptor,
} from './descriptors';
import { relink } from './links';
import { foldDialogues } from './merge/fold-dialogues';

interface NewFile {
  readonly document: Archived;
  readonly file: string;
  readonly after?: string;
}

/** Creates the documents' files, all or none. */
export async function writeFiles(
  files: readonly NewFile[],
  project: Project,
  freshIds: boolean,
): Promise<void> {
  const texts = new Map<string, string>();
  const descriptors = new Map<string, Descriptor>();
  for (const { document, file, after = '' } of files) {
    texts.set(file, after);
    const descriptor = descriptorToKeep(document);
    if (descriptor.name ?? descriptor.description) descriptors.set(file, descriptor);
  }

  const stored = storedDescriptors(project);
  const obstacles = project.faults(LOCK_FILE).filter(isError);
  if (obstacles.length > 0) {
    throw new Refusal('conflict', `${LOCK_FILE} has errors. Correct them, and import again.`, obstacles);
  }
  if (descriptors.size > 0 && !stored.byFile) {
    throw new Refusal('conflict', `${DESCRIPTORS_FILE} is not a JSON object. Correct it, and import again.`);
  }

  // Whoever hears of the new files must find their ids in place.
  identify(files, project, freshIds);
  // The files come last: after a crash, the next import then knows those that arrived by their ids.
  const restorers = [LOCK_FILE, DESCRIPTORS_FILE].map((file) => restorerOf(project, file));
  try {
    await project.lock.save();
    if (descriptors.size > 0 && stored.byFile) {
      await project.write(DESCRIPTORS_FILE, descriptorsText(stored.byFile, descriptors), stored.revision);
    }
    await project.create(texts);
  } catch (error) {
    for (const restore of restorers) await restore().catch(() => undefined);
    throw error;
  }
}

/** Gives a function that makes the file what it is now. */
function restorerOf(project: Project, file: string): () => Promise<unknown> {
  if (!project.files().includes(file)) return () => project.remove(file);
  const { text } = project.read(file);
  return () => project.write(file, text);
}

/** With the ZIP's own ids, an export merges back onto the server that the ZIP came from. */
function identify(files: readonly NewFile[], project: Project, freshIds: boolean): void {
  // The lock may still list a file that was deleted. Its id is free.
  const present = new Set<string | undefined>([...project.files(), ...project.generatedFiles()]);
  const given = new Set<string>();
  for (const { document, file } of files) {
    const { id, version } = document;
    const isUsable = !freshIds && isServerId(id) && !given.has(id) && !present.has(project.lock.fileOf(id));
    project.lock.set(file, isUsable ? { id, version } : { id: randomUUID(), version: 1, origin: id });
    given.add(id);
  }
}

export function textOf(
  document: Archived,
  { text, content }: Body,
  files: ReadonlyMap<Archived, string>,
  project: Project,
): string {
  const target = (uri: string): string | undefined => {
    const linked = document.links.get(uri);
    return linked && files.get(linked);
  };
  if (content === undefined) return text.replace(QUOTED_URI, (uri) => target(uri) ?? uri);

  const linked = foldDialogues(project, files.get(document) ?? '', relink(document.kind, content, target));
  const complete = document.kind === 'agent' ? withDescriptor(linked, document.descriptor) : linked;
  const indented = writeIndentedJson(complete);
  return Buffer.byteLength(indented) <= LIMITS.fileBytes ? indented : writeJson(complete);
}

/** The server shows the descriptor's name. The description in the document is for other agents, and stays. */
function withDescriptor(agent: Value, descriptor: Descriptor): Value {
  if (!isMap(agent)) return agent;
  const own = readDescriptor(agent);
  const head = toMap({
    name: descriptor.name ?? own.name,
    description: own.description ?? descriptor.description,
  });
  return new Map([...head, ...[...agent].filter(([key]) => !head.has(key))]);
}

/** What the document's own file does not say. */
function descriptorToKeep({ kind, descriptor, body }: Archived): Descriptor {
  if (kind !== 'agent' || !isMap(body?.content)) return descriptor;
  const { description = descriptor.description } = readDescriptor(body.content);
  return description === descriptor.description ? {} : { description: descriptor.description };
}
