import { projectErrors } from '#main/checks/check';
import type { Project } from '#main/project/project';
import { kindOf, nameOf, type Document } from '#shared/documents/kinds';
import { Refusal } from '#shared/problems/refusal';
import { obstaclesIn } from './phases';

/** The file of the group with this file, file name, name or id, or of the only one. Refuses otherwise. */
export function findGroup(project: Project, reference?: string): string {
  const files = project.files().filter((file) => kindOf(file) === 'group');
  const namesOf = (file: string): unknown[] => {
    const { id, origin } = project.lock.known(file) ?? {};
    return [file, nameOf(file), project.document('group', file)?.content.name, id, origin];
  };
  const [found, other] =
    reference === undefined ? files : files.filter((file) => namesOf(file).includes(reference));
  if (found !== undefined && other === undefined) return found;

  if (files.length === 0) throw new Refusal('missing', 'The project has no group. Add a file to groups/.');
  const choice = `Name one of: ${files.join(', ')}.`;
  throw found === undefined
    ? new Refusal('missing', `There is no group "${reference}". ${choice}`)
    : new Refusal('invalid', `There are several groups. ${choice}`);
}

/** Refuses, with the places, a group that has errors or a course that only a server can take. */
export function runnableGroup(project: Project, file: string): Document<'group'> {
  const group = project.document('group', file);
  const obstacles = (group ? obstaclesIn(group.content) : []).map(({ path, message }) =>
    project.toProblem({ severity: 'error', code: 'cannot-discuss', source: { file, path }, message }),
  );
  const errors = projectErrors(project).filter((problem) => problem.file === file);
  const problems = errors.length > 0 ? errors : obstacles;
  if (group && problems.length === 0) return group;
  throw new Refusal('invalid', `${file} cannot hold a discussion as it is.`, problems);
}
