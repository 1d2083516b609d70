import { compileAgent } from '#main/dialogues/compile-agent';
import { compileBot } from '#main/engine/compile/bot';
import type { Project } from '#main/project/project';
import { agent } from '#shared/documents/agent';
import type { Document } from '#shared/documents/kinds';
import type { Problem } from '#shared/problems/problem';
import { documentsIn, isOfKind, type Check } from './family';

interface Result {
  /** The files that were looked up, and what was found. The problems hold while that stays so. */
  readonly inputs: readonly (readonly [string, ReturnType<Project['current']>])[];
  readonly problems: readonly Problem[];
}

const cache = new WeakMap<Document, Result>();

/** Files that are named but missing, and steps that the server cannot deploy. */
export const references: Check = (project, files) =>
  documentsIn(project, files).flatMap((document) => {
    if (document.kind !== 'agent' && document.kind !== 'workflow') return [];
    const known = cache.get(document);
    const holds = known?.inputs.every(([file, found]) => project.current(file) === found);
    const result = known && holds ? known : compile(project, document);
    cache.set(document, result);
    return result.problems;
  });

/** Each workflow is compiled on its own, so that it is checked exactly once, however many agents use it. */
function compile(project: Project, document: Document): Result {
  const { findings, uses } = isOfKind(document, 'agent')
    ? compileBot(document, (file) => project.current(file) && 'broken')
    : compileAgent(agentOf(document.file), (file) => project.current(file));
  return {
    inputs: [...uses].map((file) => [file, project.current(file)]),
    problems: findings.map((finding) => project.toProblem(finding)),
  };
}

function agentOf(workflow: string): Document<'agent'> {
  return { kind: 'agent', file: workflow, content: agent.parse({ workflows: [workflow] }) };
}
