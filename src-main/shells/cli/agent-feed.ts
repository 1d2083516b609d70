import type { Project } from '#main/project/project';
import { writeError, writeLine, type Terminal } from './terminal';

/** Tells each agent's id, which clients need, and keeps it in the lock file for the next start. */
export function followAgents(project: Project, terminal: Terminal): void {
  const known = new Set<string>();
  const report = (): void => {
    const added = project.agents().filter(({ file }) => !known.has(file));
    for (const { file } of added) {
      known.add(file);
      writeLine(terminal.output, `  ${file} is agent ${project.lock.identity(file).id}`);
    }
    if (added.length > 0) project.lock.save().catch((error: unknown) => writeError(terminal, error));
  };
  project.onDidChange(report);
  report();
}
