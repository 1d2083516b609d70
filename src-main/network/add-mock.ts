import { createScanner } from 'jsonc-parser';
import { appendToList } from '#shared/json-text/json-edit';
import { descend, readTree } from '#shared/json-text/json-tree';
import type { Project } from '#main/project/project';
import type { HttpRequest } from '#shared/conversation/http';
import { mockRoute } from '#shared/documents/mocks';
import { validate } from '#shared/documents/validate';
import { isError } from '#shared/problems/problem';
import { Refusal } from '#shared/problems/refusal';
import type { Source } from '#shared/problems/source';
import { readJson, readValue } from '#shared/values/read-json';
import type { Value } from '#shared/values/value';
import { writeIndentedJson, writeJson } from '#shared/values/write-json';
import { writtenHost } from './hosts';
import { findMock } from './mocks';
import { firstToAnswer } from './model-mocks';

const MODELS_FILE = 'mocks/models.json';

export interface NewMock {
  readonly method: string;
  readonly url: string;
  readonly status: number;
  /** As the author typed it. What is no JSON is served as text. */
  readonly body: string;
}

/** With whatever else a route can have, in the order in which it is to be written. */
export type NewRoute = { readonly method: string; readonly url: string } & Record<string, unknown>;

export type NewModelMock = { readonly input?: string } & Record<string, unknown>;

export async function addMock(project: Project, mock: NewMock): Promise<Source> {
  const route = toRoute(mock);
  return addRoute(project, route, { method: route.method, url: route.url, headers: [] });
}

/**
 * Adds a route at the end of the mock file for the URL's host. If a route already answers the request,
 * the new one goes just ahead of it instead, in whichever file that is.
 */
export async function addRoute(project: Project, route: NewRoute, request: HttpRequest): Promise<Source> {
  const { answer: rival } = findMock(project.documents('mocks'), { request, shown: request });
  return addTo(project, rival?.file ?? fileFor(project, route.url), 'routes', route, rival?.position);
}

/** Adds a reply at the end of the file for models, or just ahead of one that would answer its input instead. */
export function addModelMock(project: Project, mock: NewModelMock): Promise<Source> {
  const rival = firstToAnswer(project.documents('mocks'), mock.input ?? '');
  return addTo(project, rival?.file ?? MODELS_FILE, 'models', mock, rival?.position);
}

async function addTo(
  project: Project,
  file: string,
  list: 'routes' | 'models',
  entry: object,
  before?: number,
): Promise<Source> {
  if (!project.files().includes(file)) {
    await project.write(file, readable(writeIndentedJson({ [list]: [entry] })), null);
    return { file, path: [list, 0] };
  }

  const faults = project.faults(file).filter(isError);
  if (faults.length > 0) {
    throw new Refusal('invalid', `${file} has errors, so no mock can be added to it. Mend it first.`, faults);
  }
  const { text, revision } = project.read(file);
  const position = before ?? project.document('mocks', file)?.content[list]?.length ?? 0;
  const edited =
    before === undefined ? appendToList(text, [list], entry) : insertEntry(text, list, before, entry);
  await project.write(file, readable(edited), revision);
  return { file, path: [list, position] };
}

function toRoute({ method, url, status, body }: NewMock): NewRoute {
  const route = { method: method.trim().toUpperCase(), url: url.trim(), status, ...readBody(body) };
  const [misfit] = validate(mockRoute, route, { file: '', path: [] }).findings;
  if (misfit) throw new Refusal('invalid', misfit.message);
  return route;
}

function readBody(text: string): { headers?: Record<string, string>; body?: Value } {
  if (text === '') return {};
  const { value, fault } = readValue(text);
  if (!fault) {
    // In a mock file, a text means text and null means no body.
    const needsType = value === null || typeof value === 'string';
    return needsType ? { headers: { 'Content-Type': 'application/json' }, body: text } : { body: value };
  }
  if (!/^\s*[{[]/.test(text)) return { body: text };
  const line = text.slice(0, fault.offset).split(/\r\n?|\n/).length;
  throw new Refusal('invalid', `The body starts like JSON, but is broken in line ${line}. ${fault.message}`);
}

/** A body that is just within the limit of nesting can take its file past it. */
function readable(text: string): string {
  const { fault } = readJson(text, { lenient: true });
  if (fault) throw new Refusal('invalid', `The body does not fit into a mock file. ${fault.message}`);
  return text;
}

function fileFor(project: Project, url: string): string {
  const host = writtenHost(url).toLowerCase().slice(0, 100);
  const name = host.replace(/[^\p{L}\p{N}.]+/gu, '-').replace(/^[.-]+|[.-]+$/g, '');
  const file = `mocks/${name || 'any'}.json`;
  return project.files().find((existing) => existing.toLowerCase() === file) ?? file;
}

/** On a line of its own where the entries have theirs, and above the comments that lead up to the next entry. */
function insertEntry(text: string, list: string, position: number, entry: object): string {
  const root = readTree(text);
  const entries = root && descend(root, [list]).node;
  const next = entries?.children?.[position];
  if (!entries || !next) throw new Refusal('conflict', 'The mock file has changed meanwhile. Try again.');
  const previous = entries.children?.[position - 1];

  const scanner = createScanner(text);
  scanner.setPosition(previous ? previous.offset + previous.length : entries.offset);
  for (let isPastSeparator = false; scanner.getPosition() < next.offset;) {
    scanner.scan();
    const offset = scanner.getTokenOffset();
    const token = text.slice(offset, scanner.getPosition());
    isPastSeparator ||= token === ',' || token === '[';
    if (isPastSeparator && /^[\r\n]/.test(token)) {
      const indent =
        /^[ \t]*/.exec(text.slice(text.lastIndexOf(token, next.offset) + token.length))?.[0] ?? '';
      const lines = `\n${writeIndentedJson(entry).trimEnd()},`.replaceAll('\n', token + indent);
      return text.slice(0, offset) + lines + text.slice(offset);
    }
  }
  return `${text.slice(0, next.offset)}${writeJson(entry)}, ${text.slice(next.offset)}`;
}
