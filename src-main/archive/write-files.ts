import type { Project } from '#main/project/project';
import { LIMITS } from '#shared/limits';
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
import { isServerId, QUOTED_URI } from './uris';

/** Writes the documents to their files, all or none, and gives the files. */
export async function writeFiles(
  files: ReadonlyMap<Archived, string>,
  project: Project,
  freshIds: boolean,
): Promise<string[]> {
  const texts = new Map<string, string>();
  const descriptors = new Map<string, Descriptor>();
  for (const [document, file] of files) {
    if (!document.body) continue;
    texts.set(file, textOf(document, document.body, files));
    const descriptor = descriptorToKeep(document);
    if (descriptor.name ?? descriptor.description) descriptors.set(file, descriptor);
  }

  const { byFile, revision } = storedDescriptors(project);
  if (descriptors.size > 0 && !byFile) {
    const remedy = 'Correct or remove it, and import again.';
    throw new Refusal('conflict', `The project's ${DESCRIPTORS_FILE} is not a JSON object. ${remedy}`);
  }
  await project.create(texts);
  try {
    if (descriptors.size > 0 && byFile) {
      await project.write(DESCRIPTORS_FILE, descriptorsText(byFile, descriptors), revision);
    }
    for (const [document, file] of files) if (document.body) identify(document, file, project, freshIds);
    await project.lock.save();
  } catch (error) {
    for (const file of texts.keys()) await project.remove(file);
    throw error;
  }
  return [...texts.keys()];
}

/** With the ZIP's own ids, an export merges back onto the server that the ZIP came from. */
function identify({ id, version }: Archived, file: string, { lock }: Project, freshIds: boolean): void {
  const isUsable = !freshIds && isServerId(id) && lock.fileOf(id) === undefined;
  lock.set(file, isUsable ? { id, version } : { ...lock.identity(file), origin: id });
}

function textOf(document: Archived, { text, content }: Body, files: ReadonlyMap<Archived, string>): string {
  const target = (uri: string): string | undefined => {
    const linked = document.links.get(uri);
    return linked && files.get(linked);
  };
  if (content === undefined) return text.replace(QUOTED_URI, (uri) => target(uri) ?? uri);

  const linked = relink(document.kind, content, target);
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
