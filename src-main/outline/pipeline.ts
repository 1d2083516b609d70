import { runningSteps } from '#main/dialogues/compile-agent';
import { generationOf, type Generation } from '#main/dialogues/generation';
import { findStepType } from '#main/engine/compile/bot';
import type { Project } from '#main/project/project';
import type { Document } from '#shared/documents/kinds';
import type { WorkflowStep } from '#shared/documents/workflow';
import { isError } from '#shared/problems/problem';
import type { Source } from '#shared/problems/source';
import { slotsOf } from './slots';

/** A step of an agent. A dialogues step gives several, which all have its place. */
export interface PipelineStep {
  /** The step type's name: `parser`, `rules`, `properties`, … */
  readonly type: string;
  readonly step: WorkflowStep;
  readonly source: Source;
  readonly workflow: Document<'workflow'>;
  /** The files that it names: one for most steps, the dictionaries for a parser. */
  readonly documents: readonly Document[];
  /** Set if dialogues stand for it. */
  readonly generation?: Generation;
}

export interface Pipeline {
  readonly agent: Document<'agent'>;
  /** Of all workflows, in the order in which they run. */
  readonly steps: readonly PipelineStep[];
  /** False if a file that it needs is missing or broken, so that "nothing produces this" cannot be told. */
  readonly isWhole: boolean;
}

/** An agent as its files are now. Undefined if its own file is broken. */
export function pipelineOf(project: Project, agentFile: string): Pipeline | undefined {
  let isWhole = true;
  const find = (file: string): Document[] => {
    const found = project.current(file);
    if (typeof found === 'object') return [found];
    isWhole = false;
    return [];
  };

  const [agent] = find(agentFile) as Document<'agent'>[];
  if (agent?.kind !== 'agent') return undefined;
  const workflows = agent.content.workflows.flatMap(find).filter(({ kind }) => kind === 'workflow');
  const steps = (workflows as Document<'workflow'>[]).flatMap((workflow) => {
    const links = slotsOf(workflow).filter(({ kind }) => kind === 'file');
    const running = runningSteps(workflow, (uri) => {
      const generation = generationOf(find(String(uri))[0]);
      if (generation?.findings.some(isError)) isWhole = false;
      return generation;
    });
    return running.flatMap(({ step, source, generation }): PipelineStep[] => {
      const type = findStepType(step.type)?.name;
      if (!type) return [];
      if (generation) {
        const documents = [generation.documents.get(String(step.config.uri)) ?? []].flat();
        return [{ type, step, source, workflow, documents, generation }];
      }
      // A parser ignores its own `uri`.
      const named = links.filter(
        ({ source: { path } }) =>
          path[1] === source.path[1] && (type === 'parser') === (path[2] === 'extensions'),
      );
      return [
        { type, step, source, workflow, documents: named.flatMap(({ text }) => (text ? find(text) : [])) },
      ];
    });
  });
  return { agent, steps, isWhole };
}

export function dialoguesOf({ steps }: Pipeline): Document<'dialogues'>[] {
  return [...new Set(steps.flatMap(({ generation }) => generation?.document ?? []))];
}

/** Whether a place is in a generated document, or is the step that stands for generated ones. */
export function isGenerated({ steps }: Pipeline, { file, path }: Source): boolean {
  return steps.some(
    ({ generation, source }) =>
      generation && (generation.documents.has(file) || (source.file === file && source.path[1] === path[1])),
  );
}
