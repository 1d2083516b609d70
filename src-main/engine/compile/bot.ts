import type { Content, Document } from '#shared/documents/kinds';
import type { WorkflowStep } from '#shared/documents/workflow';
import type { Finding } from '#shared/problems/problem';
import { inside, type Source } from '#shared/problems/source';
import { createCompilation, type FindDocument, type OpenCompilation } from './compilation';
import { compileDocument } from './document';
import type { Compilation, RunStep, StepType } from './step-type';
import { STEP_TYPES } from './step-types';

/** An agent, ready to run. */
export interface Bot {
  readonly file: string;
  readonly agent: Content<'agent'>;
  /** The steps of all workflows, in order. */
  readonly steps: readonly Step[];
  /** The workflows and all that they name, as they were compiled. */
  readonly documents: ReadonlyMap<string, Document>;
}

export interface Step {
  readonly type: StepType;
  readonly source: Source;
  readonly run: RunStep;
}

export interface CompiledBot {
  /** Undefined if the server would refuse it. */
  readonly bot: Bot | undefined;
  /** What is wrong in the agent and its workflows. Faults inside the files they name are not repeated. */
  readonly findings: readonly Finding[];
  /** Every file that was asked for, there or not. The result holds until one of them changes. */
  readonly uses: ReadonlySet<string>;
}

const SCHEME = 'eddi://';
const TYPES_BY_ID = new Map(STEP_TYPES.flatMap((type) => type.ids.map((id) => [SCHEME + id, type])));

export function findStepType(written: string | undefined): StepType | undefined {
  return TYPES_BY_ID.get(written ?? '');
}

/** What the server would refuse in a document, whichever workflow uses it. */
export function checkDocument(document: Document): readonly Finding[] {
  const compiler = STEP_TYPES.find(({ documents }) => documents?.kind === document.kind)?.documents;
  return compiler ? compileDocument(compiler, document).findings : [];
}

/** The steps that a workflow runs, each with the place that answers for it. */
export type StepsOf = (
  workflow: Document<'workflow'>,
  compilation: OpenCompilation,
) => readonly { readonly step: WorkflowStep; readonly source: Source }[];

const writtenSteps: StepsOf = ({ file, content }) =>
  content.workflowSteps.map((step, at) => ({ step, source: { file, path: ['workflowSteps', at] } }));

export function compileBot(
  { file, content: agent }: Document<'agent'>,
  find: FindDocument,
  stepsOf = writtenSteps,
): CompiledBot {
  const compilation = createCompilation(find);
  const steps = agent.workflows.flatMap((uri, position) => {
    const workflow = compilation.follow('workflow', uri, { file, path: ['workflows', position] });
    return (workflow ? stepsOf(workflow, compilation) : []).flatMap(
      ({ step, source }) => compileStep(step, source, compilation) ?? [],
    );
  });
  const { findings, uses, documents } = compilation;
  return {
    bot: compilation.isSound() ? { file, agent, steps, documents } : undefined,
    findings,
    uses: new Set([file, ...uses]),
  };
}

const INSTEAD_OF_RAG =
  'EDDI 6.3.0 stores knowledge bases, but has no step that runs them. Put the documents into knowledge/, and search them with an MCP call or with "httpCallRag" on the LLM task.';

function compileStep(step: WorkflowStep, source: Source, compilation: Compilation): Step | undefined {
  // The server skips a step of any other scheme without a word.
  if (step.type !== undefined && !step.type.startsWith(SCHEME)) return undefined;
  const type = findStepType(step.type);
  if (!type) {
    const fault = step.type
      ? `The server cannot deploy a step of type "${step.type}".`
      : 'This step has no type.';
    const known = STEP_TYPES.map(({ ids }) => SCHEME + ids[0]).join(', ');
    compilation.refuse(
      inside(source, 'type'),
      'unknown-step-type',
      `${fault} ${step.type === `${SCHEME}ai.labs.rag` ? INSTEAD_OF_RAG : `Use one of ${known}.`}`,
    );
    return undefined;
  }
  const run = type.compile(step, source, compilation);
  return run && { type, source, run };
}
