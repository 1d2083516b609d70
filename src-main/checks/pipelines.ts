import { pipelineOf, type Pipeline } from '#main/outline/pipeline';
import type { Project } from '#main/project/project';
import type { Document } from '#shared/documents/kinds';

interface Known {
  readonly inputs: readonly unknown[];
  readonly pipeline: Pipeline;
}

const cache = new WeakMap<Document, Known>();

/**
 * The pipeline of each agent whose own file can be read. One keeps its identity until one of its documents,
 * a snippet or a variable changes, so whatever is worked out from it can be kept in a WeakMap.
 */
export function pipelinesOf(project: Project): Pipeline[] {
  return project.agents().flatMap(({ file }) => {
    const pipeline = pipelineOf(project, file);
    if (!pipeline) return [];
    const inputs = [
      pipeline.isWhole,
      project.documents('snippet'),
      project.documents('variables'),
      ...documentsOf(pipeline),
    ];
    const known = cache.get(pipeline.agent);
    if (known && areSame(known.inputs, inputs)) return known.pipeline;
    cache.set(pipeline.agent, { inputs, pipeline });
    return pipeline;
  });
}

/** The agent, its workflows and the files that their steps name, each once. */
export function documentsOf({ agent, steps }: Pipeline): Document[] {
  return [...new Set([agent, ...steps.flatMap(({ workflow, documents }) => [workflow, ...documents])])];
}

export function areSame(left: readonly unknown[], right: readonly unknown[]): boolean {
  return left.length === right.length && left.every((item, at) => item === right[at]);
}
