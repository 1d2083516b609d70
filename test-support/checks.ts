import { checkProject } from '#main/checks/check';
import { Project } from '#main/project/project';
import { editedText } from '#shared/documents/text-formats';
import type { Problem } from '#shared/problems/problem';
import { temporaryFolder } from './folders';

type Files = Record<string, unknown>;

export interface Warning {
  readonly code: string;
  readonly file: string;
  /** Exactly what the range covers, quotes included. */
  readonly text: string;
  readonly message: string;
  readonly hasFix: boolean;
}

/** The warnings of a project, or those of one code. Throws on an error, which would hide what is being tested. */
export async function warningsOf(files: Files, code?: string): Promise<Warning[]> {
  const project = await Project.open(temporaryFolder(files));
  return soundProblems(project)
    .filter((problem) => code === undefined || problem.code === code)
    .map((problem) => ({
      code: problem.code,
      file: problem.file,
      text: coveredBy(problem, project.read(problem.file).text),
      message: problem.message,
      hasFix: problem.fix !== undefined,
    }));
}

/** The files after the fix of the first warning of that code. Those that it changed are given as text. */
export async function afterFix(files: Files, code: string): Promise<Files> {
  const project = await Project.open(temporaryFolder(files));
  const edits = soundProblems(project).find((problem) => problem.code === code && problem.fix)?.fix?.edits;
  if (!edits) throw new Error(`No ${code} warning offers a fix.`);
  const fixed = { ...files };
  for (const file of new Set(edits.map(({ source }) => source.file))) {
    const own = edits.filter(({ source }) => source.file === file);
    fixed[file] = editedText(file, project.read(file).text, own);
  }
  return fixed;
}

function soundProblems(project: Project): readonly Problem[] {
  const problems = checkProject(project);
  const error = problems.find(({ severity }) => severity === 'error');
  if (error) throw new Error(`${error.file}: ${error.message}`);
  return problems;
}

function coveredBy({ line, column, endLine, endColumn }: Problem, text: string): string {
  const lines = text.split('\n').slice(line - 1, endLine);
  return [...lines.slice(0, -1), lines.at(-1)?.slice(0, endColumn - 1)].join('\n').slice(column - 1);
}
