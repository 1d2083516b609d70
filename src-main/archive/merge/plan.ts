import { documentText } from '#main/project/plain-text';
import type { Project } from '#main/project/project';
import type { Change } from '#shared/contract/exchange';
import { jsonKindOf, KINDS, kindOf, nameOf, type Kind } from '#shared/documents/kinds';
import { isServerId } from '#shared/documents/uris';
import { setValue } from '#shared/json-text/json-edit';
import { readValue } from '#shared/values/read-json';
import { valueAt } from '#shared/values/walk';
import type { Archived } from '../archived';
import { nameFiles } from '../name-files';
import type { ArchivedBots } from '../read-bots';
import { textOf } from '../write-files';
import { fingerprintOf } from './canonical';
import { dialoguesBehind } from './fold-dialogues';
import { patch } from './patch';
import { agreedWith } from './sync-state';

/** Documents from a ZIP or a server, on their way into a project. */
export interface Arrival extends ArchivedBots {
  /** For messages, and for an agent without a name. */
  readonly name: string;
  /** Under which the project remembers what last came from there. */
  readonly source: string;
}

export interface PlannedChange extends Change {
  readonly document: Archived;
  /** Of the incoming document. */
  readonly fingerprint: string;
  /** Of the file that it would replace. */
  readonly revision?: string;
  /** The dialogues that compile to this file, if it arrives other than they have it. */
  readonly overruledBy?: string;
}

export interface Plan extends Arrival {
  readonly files: ReadonlyMap<Archived, string>;
  readonly changes: readonly PlannedChange[];
}

/** Kinds that a server tells apart by a field of their own rather than by id. */
const NATURAL_KEYS: Partial<Record<Kind, string>> = {
  snippet: 'name',
  trigger: 'intent',
  schedule: 'name',
  group: 'name',
};

/** Works out what would become of each document, and changes nothing. With `addsOnly`, only snippets are matched. */
export async function planImport(project: Project, arrival: Arrival, addsOnly = false): Promise<Plan> {
  const matches = matchFiles(
    project,
    arrival.documents.filter(({ kind }) => !addsOnly || kind === 'snippet'),
  );
  const files = nameFiles(arrival.documents, project, arrival.name, matches);
  const agreed = matches.size > 0 ? await agreedWith(project, arrival.source) : undefined;

  const changes = [...files].flatMap(([document, file]): PlannedChange[] => {
    const { kind, body } = document;
    if (!body) return [];
    const incoming = withoutImpliedName(project, file, textOf(document, body, files, project));
    const planned = {
      document,
      kind,
      file,
      fingerprint: addsOnly ? '' : fingerprintOf(kind, incoming),
      isConflict: false,
    };
    if (!matches.has(document)) return [{ ...planned, action: 'CREATE', after: incoming }];
    const dialogues = dialoguesBehind(project, file);
    if (dialogues !== undefined) {
      const ours = project.generatorOf(file) && fingerprintOf(kind, documentText(project, file));
      const base = agreed?.(file);
      const wasEdited = ours !== undefined && planned.fingerprint !== ours && planned.fingerprint !== base;
      return [{ ...planned, action: 'SKIP', overruledBy: wasEdited ? dialogues : undefined }];
    }

    const { text: before, revision } = project.read(file);
    const after = patch(kind, before, incoming);
    const [mine, base] = [fingerprintOf(kind, before), agreed?.(file)];
    if (fingerprintOf(kind, after) === mine) return [{ ...planned, action: 'SKIP' }];
    // If the other side is as it was when both agreed, all that differs is the author's own work.
    const action = planned.fingerprint === base ? 'SKIP' : 'UPDATE';
    return [{ ...planned, action, before, after, revision, isConflict: mine !== base }];
  });
  return { ...arrival, files, changes };
}

/** An agent, schedule or group without a name goes to a server under that of its file, which is no change when it comes back. */
function withoutImpliedName(project: Project, file: string, incoming: string): string {
  const local =
    project.document('agent', file) ?? project.document('schedule', file) ?? project.document('group', file);
  const isImplied =
    local && !local.content.name && valueAt(readValue(incoming).value, ['name']) === nameOf(file);
  return isImplied ? setValue(incoming, ['name'], undefined) : incoming;
}

export function describeChange({ kind, file, action, before, after, isConflict }: PlannedChange): Change {
  return { kind, file, action, before, after, isConflict };
}

/** A server gives a document an id of its own, and keeps the one that it came with as its origin. */
function matchFiles(project: Project, documents: readonly Archived[]): Map<Archived, string> {
  const generated = project.lock.files().filter((file) => dialoguesBehind(project, file));
  const candidates =
    documents.length > 0
      ? [...project.files().filter((file) => jsonKindOf(file) && project.current(file)), ...generated]
      : [];
  const byKey = new Map<string, string>();
  for (const file of candidates) {
    const kind = kindOf(file) as Kind;
    const { id, origin } = project.lock.known(file) ?? {};
    const content = project.document(kind, file)?.content as Record<string, unknown> | undefined;
    const keys = KINDS[kind].eddi
      ? [origin, id]
      : [origin, id, content?.[NATURAL_KEYS[kind] ?? ''] ?? nameOf(file)];
    for (const key of keys) if (typeof key === 'string') byKey.set(`${kind} ${key}`, file);
  }

  const matches = new Map<Archived, string>();
  const taken = new Set<string>();
  for (const document of documents) {
    const { kind, id, descriptor, body } = document;
    const own = NATURAL_KEYS[kind] && valueAt(body?.content, [NATURAL_KEYS[kind]]);
    // Unrelated ZIPs that were made by hand may well share an id such as `main`.
    const keys = kind === 'variables' ? [id] : [own, ...[id, descriptor.originId ?? ''].filter(isServerId)];
    const file = keys
      .map((key) => (typeof key === 'string' ? byKey.get(`${kind} ${key}`) : undefined))
      .find((each) => each && !taken.has(each));
    if (!file) continue;
    matches.set(document, file);
    taken.add(file);
  }
  return matches;
}
