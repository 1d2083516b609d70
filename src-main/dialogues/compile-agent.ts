// The engine knows plain EDDI only. Here it is given the steps and documents that dialogues stand for.
import { compileBot, type CompiledBot } from '#main/engine/compile/bot';
import type { FindDocument, OpenCompilation } from '#main/engine/compile/compilation';
import { DIALOGUES_STEP } from '#shared/dialogues/dialogue-file';
import type { Document } from '#shared/documents/kinds';
import type { WorkflowStep } from '#shared/documents/workflow';
import { inside, type Source } from '#shared/problems/source';
import { expandSteps } from './expand-steps';
import { generationOf, type Generation } from './generation';

export interface RunningStep {
  readonly step: WorkflowStep;
  /** Of a generated step, the dialogues step that it comes from. */
  readonly source: Source;
  /** Set for a generated step. */
  readonly generation?: Generation;
}

/** The steps of a workflow as the server runs them. A dialogues step without a generation is left as it is. */
export function runningSteps(
  { file, content: { workflowSteps } }: Document<'workflow'>,
  generationFor: (uri: unknown, source: Source) => Generation | undefined,
): RunningStep[] {
  const sourceAt = (position: number): Source => ({ file, path: ['workflowSteps', position] });
  const generations = new Map(
    workflowSteps.map((step, at) => [
      step,
      step.type === DIALOGUES_STEP
        ? generationFor(step.config.uri, inside(sourceAt(at), 'config', 'uri'))
        : undefined,
    ]),
  );
  return expandSteps(workflowSteps, (step) => generations.get(step)?.compiled).map(({ step, origin }) => {
    const written = workflowSteps[origin] as WorkflowStep;
    const source = sourceAt(origin);
    if (step === written) return { step: written, source };
    return { step: { extensions: {}, ...step }, source, generation: generations.get(written) };
  });
}

/** Like `compileBot`, for an agent whose workflows may have dialogues steps. */
export function compileAgent(agent: Document<'agent'>, find: FindDocument): CompiledBot {
  const generated = new Map<string, Document>();

  function follow(uri: unknown, source: Source, compilation: OpenCompilation): Generation | undefined {
    const generation = generationOf(compilation.follow('dialogues', uri, source));
    for (const { file } of generation?.compiled.entities ?? []) compilation.follow('entity', file, source);
    const taken: string[] = [];
    for (const [file, document] of generation?.documents ?? []) {
      if (find(file) ?? (generated.get(file) ?? document) !== document) taken.push(file);
      generated.set(file, document);
    }
    if (taken.length > 0) {
      const message = `These dialogues compile to ${taken.join(', ')}, which the project has already. Rename the dialogues, or remove what is in their way.`;
      compilation.refuse(source, 'generated-name-taken', message);
    }
    return generation;
  }

  return compileBot(
    agent,
    (file) => generated.get(file) ?? find(file),
    (workflow, compilation) => runningSteps(workflow, (uri, source) => follow(uri, source, compilation)),
  );
}
