import { zipSync } from 'fflate';
import { projectErrors } from '#main/checks/check';
import { UNWATCHED, type Job } from '#main/jobs/job';
import { explainDiskError } from '#main/project/disk';
import { plainText } from '#main/project/plain-text';
import type { Project } from '#main/project/project';
import { writeAtomically } from '#main/project/write-atomically';
import { findDependence } from '#main/project-tools/dependence';
import { KINDS, kindOf, nameOf, type Kind } from '#shared/documents/kinds';
import { QUOTED_URI, readUri, writeUri, type Address } from '#shared/documents/uris';
import type { Problem } from '#shared/problems/problem';
import { Refusal } from '#shared/problems/refusal';
import { readValue } from '#shared/values/read-json';
import { isMap, type Value, type ValueMap } from '#shared/values/value';
import { writeJson } from '#shared/values/write-json';
import { readDescriptor, storedDescriptors, type Descriptor } from './descriptors';
import {
  findAgentFiles,
  findOversize,
  findServerValues,
  noteOf,
  UNREADABLE_DESCRIPTORS,
  type ValueUse,
} from './export-notes';
import { findKeylessModels } from './keyless-models';
import { linksIn, mayLink, relink } from './links';
import { hideFromImporter } from './thymeleaf';

export interface Exported {
  readonly bytes: Uint8Array;
  /** What the ZIP cannot carry, and what the server may not take. */
  readonly notes: Problem[];
  /** The agent's file first. */
  readonly files: readonly string[];
  readonly uses: readonly ValueUse[];
}

/** A document on its way into a ZIP. */
export interface Outgoing extends Address {
  readonly descriptor: Descriptor;
  readonly content: Value;
  /** The documents that it names, by their link as it is written. */
  readonly links: ReadonlyMap<string, Outgoing>;
}

type OutgoingFiles = Map<string, Outgoing & { readonly file: string }>;

/** Packs an agent for EDDI 6.3.0. The same project always gives the same bytes. */
export async function exportArchive(project: Project, agentFile: string): Promise<Exported> {
  const exported = previewArchive(project, agentFile);
  // A server will know the documents by the ids in this ZIP, so the next one must have the same.
  await project.lock.save();
  return exported;
}

/** What `exportArchive` would give. Writes nothing, so ids that are new last only while the project is open. */
export function previewArchive(project: Project, agentFile: string): Exported {
  const errors = projectErrors(project, agentFile);
  if (errors.length > 0) {
    const count = errors.length === 1 ? 'an error' : `${errors.length} errors`;
    throw new Refusal('invalid', `${agentFile} cannot be exported while the bot has ${count}.`, errors);
  }
  const documents: OutgoingFiles = new Map();
  const { byFile } = storedDescriptors(project);
  const bytes = packAgent(collect(project, 'agent', agentFile, documents, byFile));

  const uses = findServerValues(documents.values()).map((use) => ({
    ...use,
    source: project.written(use.source),
  }));
  const findings = [
    ...uses.map(noteOf),
    ...findDependence(project, [...documents.keys()], 'export-needs-serve'),
    ...findAgentFiles(
      documents.values(),
      project.agents().map(({ file }) => file),
    ),
    ...findKeylessModels(project, [...documents.keys()]),
    ...findOversize(bytes.length, agentFile),
    ...(byFile ? [] : [UNREADABLE_DESCRIPTORS]),
  ];
  return {
    bytes,
    files: [...documents.keys()],
    uses,
    notes: findings.map((finding) => project.toProblem(finding)),
  };
}

/** Writes the ZIP whole or not at all, and gives the notes. */
export async function exportTo(
  project: Project,
  agentFile: string,
  path: string,
  job: Job = UNWATCHED,
): Promise<Problem[]> {
  await job.step('Packing');
  const { bytes, notes } = await exportArchive(project, agentFile);
  await job.step('Writing the ZIP', 'No ZIP was written.');
  await writeAtomically(path, bytes).catch((error: unknown) => {
    throw explainDiskError(error, path);
  });
  return notes;
}

/** Reads a file and all that it names into `documents`. */
function collect(
  project: Project,
  kind: Kind,
  file: string,
  documents: OutgoingFiles,
  descriptors: ValueMap | undefined,
): Outgoing {
  const earlier = documents.get(file);
  if (earlier) return earlier;
  const { value: content } = readValue(plainText(project, file), { lenient: true });
  if (content === undefined) {
    throw new Refusal(
      'invalid',
      `${file} is not valid JSON. Correct it and export again.`,
      project.faults(file),
    );
  }
  const { id, version } = project.lock.identity(file);
  const links = new Map<string, Outgoing>();
  const own = kind === 'agent' ? readDescriptor(content) : {};
  const stored = readDescriptor(descriptors?.get(file));
  const descriptor = {
    name: own.name ?? stored.name ?? nameOf(file),
    description: stored.description ?? own.description ?? '',
  };
  const document = { kind, id, version, file, content, links, descriptor };
  documents.set(file, document);
  for (const [path] of linksIn(kind, content)) {
    // A step that the server skips may name anything, and `check` lets it pass.
    const linked = kindOf(path);
    if (
      linked &&
      KINDS[linked].eddi &&
      mayLink(kind, linked) &&
      (project.current(path) ?? project.generatorOf(path))
    ) {
      links.set(path, collect(project, linked, path, documents, descriptors));
    }
  }
  return document;
}

export function packAgent(agent: Outgoing): Uint8Array {
  const entries: Record<string, Uint8Array> = {};
  const add = (folder: string, document: Outgoing): void => {
    const descriptor = { resource: writeUri(document), ...document.descriptor };
    entries[`${folder}${document.id}.${KINDS[document.kind].eddi?.suffix}.json`] = Buffer.from(
      jsonOf(document),
    );
    entries[`${folder}${document.id}.descriptor.json`] = Buffer.from(writeJson(descriptor));
  };

  add('', agent);
  for (const workflow of agent.links.values()) {
    for (const document of [workflow, ...workflow.links.values()])
      add(`${workflow.id}/${workflow.version}/`, document);
  }
  // A ZIP holds local time, so a date given in local time is the same in every zone.
  return zipSync(entries, { mtime: new Date(2020, 0, 1, 12) });
}

function jsonOf({ kind, content, links }: Outgoing): string {
  const uris = new Map([...links].map(([path, linked]) => [path, writeUri(linked)]));
  const linked = relink(kind, content, (path) => uris.get(path));
  const document =
    kind === 'agent' && isMap(linked) ? new Map([...linked].filter(([key]) => key !== 'name')) : linked;
  const json = hideFromImporter(writeJson(document));
  if (kind !== 'workflow') return json;
  // The server takes every URI in a workflow's text for a link, and fails if the ZIP lacks its document.
  const written = new Set(uris.values());
  return json.replace(QUOTED_URI, (uri) =>
    readUri(uri) && !written.has(uri) ? uri.replaceAll('/', '\\/') : uri,
  );
}
