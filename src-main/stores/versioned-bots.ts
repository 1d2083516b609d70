// Runs documents in the very versions that name one another, where those are not the ones in the folder.
import { compileBot, type Bot } from '#main/engine/compile/bot';
import { createCompilation, type FindDocument } from '#main/engine/compile/compilation';
import { compileParser, type Parser } from '#main/engine/parser/compile';
import { KINDS, nameOf, type Document, type Kind } from '#shared/documents/kinds';
import { validate } from '#shared/documents/validate';
import { Refusal } from '#shared/problems/refusal';
import { readJson } from '#shared/values/read-json';
import { writeJson } from '#shared/values/write-json';
import { mapUris, type Versioned } from './catalogue';
import type { FolderView } from './folder-view';

/** Undefined if a version is missing, or the server would not deploy it. */
export function botOf(view: FolderView, agent: Versioned): Bot | undefined {
  const latest = view.latest(agent.id);
  if (latest?.version === agent.version && !hasPins(view, latest.file)) return view.project.bot(latest.file);
  const find = documentsIn(view);
  const document = find(pathOf('agent', agent));
  return typeof document === 'object' && document.kind === 'agent'
    ? compileBot(document as Document<'agent'>, find).bot
    : undefined;
}

export function parserOf(view: FolderView, wanted: Versioned): Parser {
  const find = documentsIn(view);
  const document = find(pathOf('parser', wanted));
  if (typeof document !== 'object' || document.kind !== 'parser') {
    throw new Refusal('missing', `There is no parser ${wanted.id} in version ${wanted.version}.`);
  }
  const { config = {}, extensions = {} } = (document as Document<'parser'>).content;
  const compilation = createCompilation(find);
  const parser = compileParser({ config, extensions }, { file: document.file, path: [] }, compilation);
  if (parser) return parser;
  throw new Refusal(
    'invalid',
    ['This parser cannot run.', ...compilation.findings.map(({ message }) => message)].join(' '),
  );
}

function hasPins(view: FolderView, agentFile: string): boolean {
  const { project, pins } = view;
  return (
    pins.size > 0 && [...project.uses(agentFile)].some((file) => pins.has(project.lock.identity(file).id))
  );
}

/** The engine knows documents by path, so each version is given one. */
function pathOf(kind: Kind, { id, version }: Versioned): string {
  return `${KINDS[kind].folder}/${id}@${version}.json`;
}

function documentsIn(view: FolderView): FindDocument {
  return (file) => {
    const [id = '', version] = nameOf(file).split('@');
    const stored = view.find({ id, version: Number(version) });
    if (!stored || pathOf(stored.kind, stored) !== file) return undefined;
    const { kind } = stored;
    const json = readJson(writeJson(mapUris(kind, stored.content, pathOf))).value;
    const { value: content } = validate(KINDS[kind].schema, json, { file, path: [] });
    return content === undefined ? 'broken' : ({ kind, file, content } as Document);
  };
}
