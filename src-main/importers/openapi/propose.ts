import { isDeepStrictEqual } from 'node:util';
import { toFileName } from '#main/archive/name-files';
import type { Project } from '#main/project/project';
import { KINDS } from '#shared/documents/kinds';
import { applyEditsToText } from '#shared/json-text/apply-edits';
import type { Edit } from '#shared/json-text/edit';
import type { Problem } from '#shared/problems/problem';
import { writeIndentedJson } from '#shared/values/write-json';
import { fileFor, keptNote, noteAt, proposeAdditions, type Addition, type Settings } from '../additions';
import type { Proposal } from '../incoming';
import type { ConvertedApi } from './convert';
import { bySpecificity, type WrittenRoute } from './mocks';

/** A file's list that an import adds to. */
interface List<Item> {
  readonly kind: 'http' | 'mocks';
  readonly field: string;
  /** Tells the items apart, in words for the author. */
  readonly labelOf: (item: Item) => string;
  readonly goesBefore: (item: Item, other: Item) => boolean;
}

const CALLS: List<{ readonly name?: string }> = {
  kind: 'http',
  field: 'httpCalls',
  labelOf: ({ name }) => `the call ${name}`,
  goesBefore: () => false,
};

const ROUTES: List<WrittenRoute> = {
  kind: 'mocks',
  field: 'routes',
  labelOf: ({ method, url, scenario }) => `the mock for ${method} ${url}${scenario ? ` (${scenario})` : ''}`,
  goesBefore: (route, other) => bySpecificity(route, other) < 0,
};

export function proposeApi(project: Project, api: ConvertedApi, settings: Settings): Proposal {
  const { http, mocks } = api;
  const stem = toFileName(api.title) ?? toFileName(settings.name.replace(/\.\w+$/, '')) ?? 'api';
  const notes = [
    ...settings.notes,
    ...api.remarks.map((remark) => noteAt(settings.name, 'import-skipped', remark)),
  ];
  const isReadable = (file: string): boolean => typeof project.current(file) === 'object';
  const callFile = fileFor(
    project,
    `http/${stem}.json`,
    (file) =>
      isReadable(file) && project.document('http', file)?.content.targetServerUrl === http.targetServerUrl,
  );

  const target = { project, notes, overwrite: settings.overwrite };
  const additions = [extend(target, callFile, CALLS, http.httpCalls, http)];
  if (mocks.routes.length > 0)
    additions.push(
      extend(target, fileFor(project, `mocks/${stem}.json`, isReadable), ROUTES, mocks.routes, mocks),
    );
  for (const [secret, holds] of api.secrets)
    notes.push(
      noteAt(callFile, 'import-secret', `Store ${holds} as the secret ${secret}, here and on the server.`),
    );
  if (!project.agents().some(({ file }) => project.uses(file).has(callFile))) {
    const message = `No workflow makes these calls yet. Add a step of the type eddi://ai.labs.httpcalls that names ${callFile}.`;
    notes.push(noteAt(callFile, 'import-unused', message));
  }
  return proposeAdditions(project, additions, notes);
}

function extend<Item>(
  { project, notes, overwrite }: { project: Project; notes: Problem[]; overwrite: boolean },
  file: string,
  { kind, field, labelOf, goesBefore }: List<Item>,
  items: readonly Item[],
  whole: object,
): Addition {
  const document = project.document(kind, file);
  if (!document) return { kind, file, text: writeIndentedJson(whole) };
  const listIn = (content: unknown): Item[] => [...((content as Record<string, Item[]>)[field] ?? [])];
  // With defaults filled in on both sides, one that is written out makes no difference.
  const [present, comparable] = [listIn(document.content), listIn(KINDS[kind].schema.parse(whole))];
  const edits = items.flatMap((value, position): Edit[] => {
    const twin = present.findIndex((one) => labelOf(one) === labelOf(value));
    if (twin < 0) {
      const later = present.findIndex((one) => goesBefore(value, one));
      const at = later < 0 ? present.length : later;
      present.splice(at, 0, value);
      return [{ kind: 'insert', source: { file, path: [field, at] }, value }];
    }
    if (isDeepStrictEqual(present[twin], comparable[position])) return [];
    if (overwrite) return [{ kind: 'set', source: { file, path: [field, twin] }, value }];
    notes.push(keptNote(file, labelOf(value)));
    return [];
  });
  return { kind, file, text: applyEditsToText(project.read(file).text, edits) };
}
