import { checkProject } from '#main/checks/check';
import type { Project } from '#main/project/project';
import type { ProjectEvents, ProjectView } from '#shared/contract/project';
import { isError, type Problem } from '#shared/problems/problem';

export function viewOf(project: Project, problems: readonly Problem[]): ProjectView {
  const { folder, name, loadedAt } = project;
  return { folder, name, loadedAt, files: project.files(), agents: project.agents(), problems };
}

/**
 * Tells of each change at once, and again when the checks have run. They take longer than replaying the open
 * conversation does, and that is what the author is waiting for.
 */
export function followProject(
  project: Project,
  tell: (change: ProjectEvents['project.changed']) => void,
): void {
  let problems = checkProject(project);
  let checking: NodeJS.Immediate | undefined;
  project.onDidChange((changed) => {
    // Those of a changed file point into text that is gone.
    const standing = problems.filter(({ file }) => !changed.includes(file));
    problems = [...standing, ...changed.flatMap((file) => project.faults(file).filter(isError))];
    tell({ project: viewOf(project, problems), changed });

    checking ??= setImmediate(() => {
      checking = undefined;
      problems = checkProject(project);
      tell({ project: viewOf(project, problems), changed: [] });
    });
  });
}
