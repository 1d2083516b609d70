import { isGenerated, type Pipeline } from '#main/outline/pipeline';
import type { Project } from '#main/project/project';
import { jsonKindOf, type Document, type Kind } from '#shared/documents/kinds';
import type { Finding, Problem } from '#shared/problems/problem';
import { pipelinesOf } from './pipelines';

/** Finds one family of problems in the given files. It runs after every save. */
export type Check = (project: Project, files: readonly string[]) => readonly Problem[];

/** The documents of these files as they are now. A file that does not fit its schema has none. */
export function documentsIn(project: Project, files: readonly string[]): Document[] {
  return files.map((file) => project.current(file)).filter((document) => typeof document === 'object');
}

export function isOfKind<K extends Kind>(document: Document, kind: K): document is Document<K> {
  return document.kind === kind;
}

type Inspect = (document: Document, project: Project) => readonly Finding[];

/** A check that needs one JSON document at a time, and so runs once for each version of a file. */
export function eachDocument(inspect: Inspect): Check {
  return eachVersion((document, project) => (jsonKindOf(document.file) ? inspect(document, project) : []));
}

function eachVersion(inspect: Inspect): Check {
  const cache = new WeakMap<Document, readonly Problem[]>();
  return (project, files) =>
    documentsIn(project, files).flatMap((document) => {
      const problems =
        cache.get(document) ?? inspect(document, project).map((finding) => project.toProblem(finding));
      cache.set(document, problems);
      return problems;
    });
}

/** Like `eachDocument`, for the documents of one kind. */
export function eachOfKind<K extends Kind>(
  kind: K,
  inspect: (document: Document<K>) => readonly Finding[],
): Check {
  return eachVersion((document) => (isOfKind(document, kind) ? inspect(document) : []));
}

export interface PipelineFinding extends Finding {
  /**
   * It says "nothing produces this" or "nothing uses this". That is reported only if it holds for every agent
   * that uses the file, and never while one of them has a missing or broken file.
   */
  readonly isAbsence?: boolean;
}

/** An agent's problems by code and place. */
type Verdicts = ReadonlyMap<string, { readonly problem: Problem; readonly isAbsence: boolean }>;

/** A check that needs a whole agent. It runs again when one of its documents, a snippet or a variable changes. */
export function eachPipeline(
  inspect: (pipeline: Pipeline, project: Project) => readonly PipelineFinding[],
): Check {
  const cache = new WeakMap<Pipeline, Verdicts>();

  function judge(pipeline: Pipeline, project: Project): Verdicts {
    const verdicts =
      cache.get(pipeline) ??
      new Map(
        inspect(pipeline, project)
          // What is wrong with dialogues is said of their own lines, by their own checks.
          .filter(({ source }) => !isGenerated(pipeline, source))
          .filter(({ isAbsence }) => pipeline.isWhole || !isAbsence)
          .map(({ isAbsence = false, ...finding }) => {
            const problem = project.toProblem(finding);
            const { code, file, line, column } = problem;
            return [`${code} ${line}:${column} ${file}`, { problem, isAbsence }];
          }),
      );
    cache.set(pipeline, verdicts);
    return verdicts;
  }

  return (project, files) => {
    const wanted = new Set(files);
    const agents = pipelinesOf(project).map((pipeline) => ({
      file: pipeline.agent.file,
      verdicts: judge(pipeline, project),
    }));
    const holdsForAll = (key: string, { file }: Problem): boolean =>
      agents.every((agent) => agent.verdicts.has(key) || !project.uses(agent.file).has(file));

    const problems = new Map<string, Problem>();
    for (const { verdicts } of agents.filter(({ file }) => wanted.has(file))) {
      for (const [key, { problem, isAbsence }] of verdicts)
        if (!problems.has(key) && (!isAbsence || holdsForAll(key, problem))) problems.set(key, problem);
    }
    return [...problems.values()];
  };
}

export function ofKind<K extends Kind>(documents: readonly Document[], kind: K): Document<K>[] {
  return [...new Set(documents)].filter((document) => isOfKind(document, kind));
}

/** Like `eachPipeline`, for a cheap check that also reads files outside the agent, and so cannot be cached. */
export function eachPipelineAfresh(inspect: Parameters<typeof eachPipeline>[0]): Check {
  return (project, files) => eachPipeline(inspect)(project, files);
}
