import { compileAgent } from '#main/dialogues/compile-agent';
import { compileBot } from '#main/engine/compile/bot';
import { foldCase } from '#main/project/names';
import type { Project } from '#main/project/project';
import { agent } from '#shared/documents/agent';
import type { Document } from '#shared/documents/kinds';
import type { Problem } from '#shared/problems/problem';
import { documentsIn, isOfKind, type Check } from './family';
import { changeTo } from './warning';

interface Result {
  /** The files that were looked up, and what was found. The problems hold while that stays so. */
  readonly inputs: readonly (readonly [string, ReturnType<Project['current']>])[];
  readonly problems: readonly Problem[];
}

const cache = new WeakMap<Document, Result>();
const folded = new WeakMap<readonly string[], Map<string, string>>();

/** Files that are named but missing, and steps that the server cannot deploy. */
export const references: Check = (project, files) =>
  documentsIn(project, files).flatMap((document) => {
    if (document.kind !== 'agent' && document.kind !== 'workflow') return [];
    const known = cache.get(document);
    const holds = known?.inputs.every(([file, found]) => project.current(file) === found);
    const result = known && holds ? known : compile(project, document);
    cache.set(document, result);
    return withLookalikes(project, result);
  });

/** A name may differ from the file's in case, or in how an accent is encoded, which no eye can tell. */
function withLookalikes(project: Project, { inputs, problems }: Result): readonly Problem[] {
  if (!problems.some(({ code }) => code === 'missing-file')) return problems;
  const files = project.files();
  const byFold = folded.get(files) ?? new Map(files.map((file) => [foldCase(file), file]));
  folded.set(files, byFold);
  const pairs = inputs.flatMap(([written, found]) => {
    const file = found ? undefined : byFold.get(foldCase(written));
    return file ? [{ written, file }] : [];
  });
  return problems.map((problem) => {
    const pair = pairs.find(({ written }) => problem.message.includes(` ${written} `));
    if (problem.code !== 'missing-file' || !problem.path || !pair) return problem;
    const { written, file } = pair;
    const way = written.normalize() === file.normalize() ? 'how its accents are encoded' : 'case';
    const message = `${written} does not exist. The name of ${file} differs in ${way}. Write that one.`;
    return { ...problem, message, fix: changeTo({ file: problem.file, path: problem.path }, file) };
  });
}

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
