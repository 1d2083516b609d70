// Runs one of the author's functions, and says where it went wrong.
import { posix } from 'node:path';
import { pathToFileURL } from 'node:url';
import { findRoot, resolveInside } from '#main/project/paths';
import type { Project } from '#main/project/project';
import { isCodeFile } from '#shared/documents/tool-folders';
import { formatBytes, LIMITS } from '#shared/limits';
import { Refusal } from '#shared/problems/refusal';
import { readCode, type AuthorFunction } from './functions';
import { runChild, type ChildLimits, type Ending } from './run-child';
import type { Arguments, Running } from './tool';

export async function runFunction(
  project: Project,
  declared: AuthorFunction,
  input: Arguments,
  limits: ChildLimits,
  running: Running,
): Promise<unknown> {
  const folder = findRoot(project.folder);
  const ending = await runChild(
    { path: resolveInside(folder, declared.file), folder, input },
    limits,
    running,
  );
  if (ending.kind === 'result') return ending.result ?? null;

  const head = `${declared.file}:${declared.line}`;
  if (ending.kind !== 'error') throw new Refusal('failed', `${head}: ${explain(ending.kind, limits)}`);
  // Paths are told from the project's root, since the message goes to a model too.
  const [message = '', stack = ''] = [ending.error, ending.stack].map((text) =>
    text.replaceAll(`${pathToFileURL(folder).href}/`, '').replaceAll(`${folder}/`, ''),
  );
  const place = placeInStack(project, stack) ?? placeOfImportFault(project, declared, message) ?? head;
  throw new Refusal('failed', `${place}: ${message}`);
}

function explain(kind: Exclude<Ending['kind'], 'result' | 'error'>, limits: ChildLimits): string {
  switch (kind) {
    case 'time':
      return `The function ran for ${limits.milliseconds / 1000} s, which is the limit. Look for a loop or a wait that never ends.`;
    case 'memory':
      return `The function used more than ${formatBytes(limits.memoryBytes)} of memory, which is the limit. Keep less at a time.`;
    case 'size':
      return `The result is larger than ${formatBytes(LIMITS.functionResultBytes)}, which is the limit. Return less.`;
    case 'stopped':
      return 'The function was stopped.';
    case 'exit':
      return 'The function ended its process. Return a result, or throw an error.';
  }
}

/** The innermost frame in the author's own code. */
function placeInStack(project: Project, stack: string): string | undefined {
  const files = new Map(
    project
      .files()
      .filter(isCodeFile)
      .map((file) => [encodeURI(file), file]),
  );
  for (const [, url = '', line] of stack.matchAll(/(?<=^|[\s(])(tools\/[^\s:]+):(\d+)/g))
    if (files.has(url)) return `${files.get(url)}:${line}`;
  return undefined;
}

/** Node gives no line for a module that is missing or does not parse. */
function placeOfImportFault(project: Project, declared: AuthorFunction, message: string): string | undefined {
  const [, missing, importer = ''] = /Cannot find \w+ '(.+)' imported from (.+)/.exec(message) ?? [];
  const files = [declared.file, ...project.files().filter(isCodeFile)];
  if (missing && files.includes(importer)) {
    const lines = project.read(importer).text.split('\n');
    const at = lines.findIndex((line) => /import|from/.test(line) && line.includes(posix.basename(missing)));
    return `${importer}:${Math.max(at, 0) + 1}`;
  }
  for (const file of message.startsWith('SyntaxError') ? files : []) {
    const { fault } = readCode(project, file);
    if (fault) return `${file}:${fault.line}`;
  }
  return undefined;
}
