import { KINDS, kindOf, type Content, type Document, type Kind } from '#shared/documents/kinds';
import { validate } from '#shared/documents/validate';
import type { WorkflowStep } from '#shared/documents/workflow';
import type { Finding } from '#shared/problems/problem';
import { inside, type Source } from '#shared/problems/source';
import { compileDocument, refuseInto } from './document';
import type { Compilation, RunStep, StepType } from './step-type';
import { STEP_TYPES } from './step-types';

/** An agent, ready to run. */
export interface Bot {
  readonly file: string;
  readonly agent: Content<'agent'>;
  /** The steps of all workflows, in order. */
  readonly steps: readonly Step[];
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

/** Gives a file's document; `broken` if the file is there but has none. */
export type FindDocument = (file: string) => Document | 'broken' | undefined;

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

export function compileBot({ file, content: agent }: Document<'agent'>, find: FindDocument): CompiledBot {
  const findings: Finding[] = [];
  const uses = new Set([file]);
  const refuse = refuseInto(findings);
  let usesBrokenFile = false;

  function follow<K extends Kind>(kind: K, uri: unknown, source: Source): Document<K> | undefined {
    const { noun, folder } = KINDS[kind];
    const example = `such as "${folder}/main.json"`;
    if (typeof uri !== 'string' || uri === '') {
      refuse(source, 'missing-uri', `No ${noun} is named here. Set "uri" to its file, ${example}.`);
    } else if (kindOf(uri) !== kind) {
      const remedy = `Name a .json file in the folder ${folder}, ${example}.`;
      refuse(source, 'wrong-reference', `"${uri}" is no ${noun} of this project. ${remedy}`);
    } else {
      uses.add(uri);
      const found = find(uri);
      if (typeof found === 'object') return found as Document<K>;
      if (found) usesBrokenFile = true;
      else
        refuse(source, 'missing-file', `The ${noun} ${uri} does not exist. Create it, or correct the name.`);
    }
    return undefined;
  }

  const compilation: Compilation = {
    refuse,
    load(compiler, uri, source) {
      const document = follow(compiler.kind, uri, source);
      const result = document && compileDocument(compiler, document);
      if (!result?.findings.length) return result?.compiled;
      usesBrokenFile = true;
      return undefined;
    },
    read(schema, value, source) {
      const result = validate(schema, value, source);
      findings.push(...result.findings);
      return result.value;
    },
  };

  const steps = agent.workflows.flatMap((uri, position) => {
    const workflow = follow('workflow', uri, { file, path: ['workflows', position] });
    return (workflow?.content.workflowSteps ?? []).flatMap(
      (step, at) => compileStep(step, { file: uri, path: ['workflowSteps', at] }, compilation) ?? [],
    );
  });
  const isSound = findings.length === 0 && !usesBrokenFile;
  return { bot: isSound ? { file, agent, steps } : undefined, findings, uses };
}

function compileStep(step: WorkflowStep, source: Source, compilation: Compilation): Step | undefined {
  // The server skips a step of any other scheme without a word.
  if (step.type !== undefined && !step.type.startsWith(SCHEME)) return undefined;
  const type = findStepType(step.type);
  if (!type) {
    const fault = step.type
      ? `The server cannot deploy a step of type "${step.type}".`
      : 'This step has no type.';
    const known = STEP_TYPES.map(({ ids }) => SCHEME + ids[0]).join(', ');
    compilation.refuse(inside(source, 'type'), 'unknown-step-type', `${fault} Use one of ${known}.`);
    return undefined;
  }
  const run = type.compile(step, source, compilation);
  return run && { type, source, run };
}
