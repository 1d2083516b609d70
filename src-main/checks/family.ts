import type { Project } from '#main/project/project';
import type { Document, Kind } from '#shared/documents/kinds';
import type { Finding, Problem } from '#shared/problems/problem';

/** Finds one family of problems in the given files. It runs after every save. */
export type Check = (project: Project, files: readonly string[]) => readonly Problem[];

/** The documents of these files as they are now. A file that does not fit its schema has none. */
export function documentsIn(project: Project, files: readonly string[]): Document[] {
  return files.map((file) => project.current(file)).filter((document) => typeof document === 'object');
}

export function isOfKind<K extends Kind>(document: Document, kind: K): document is Document<K> {
  return document.kind === kind;
}

/** A check that needs one document at a time, and so runs once for each version of a file. */
export function eachDocument(inspect: (document: Document) => readonly Finding[]): Check {
  const cache = new WeakMap<Document, readonly Problem[]>();
  return (project, files) =>
    documentsIn(project, files).flatMap((document) => {
      const problems = cache.get(document) ?? inspect(document).map((finding) => project.toProblem(finding));
      cache.set(document, problems);
      return problems;
    });
}

/** Like `eachDocument`, for the documents of one kind. */
export function eachOfKind<K extends Kind>(
  kind: K,
  inspect: (document: Document<K>) => readonly Finding[],
): Check {
  return eachDocument((document) => (isOfKind(document, kind) ? inspect(document) : []));
}
