import { projectErrors } from '#main/checks/check';
import type { Project } from '#main/project/project';
import { formatProblem } from '#shared/problems/problem';
import { writeLine, type Terminal } from './terminal';

/** Prints a project's errors now and as saves bring them, each once for as long as it lasts. */
export function followErrors(project: Project, terminal: Terminal, agent?: string): void {
  let known = new Set<string>();
  const report = (): void => {
    const errors = new Set(projectErrors(project, agent).map(formatProblem));
    for (const error of errors) if (!known.has(error)) writeLine(terminal.errors, error);
    known = errors;
  };
  project.onDidChange(report);
  report();
}
