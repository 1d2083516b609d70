// A trigger or schedule names an agent of the project by its file, and the API by its id.
import type { Project } from '#main/project/project';
import { kindOf } from '#shared/documents/kinds';

export function agentIdOf(project: Project, written: string): string {
  // Asking the lock for a file that is not there would give that file an id.
  return kindOf(written) === 'agent' && project.current(written)
    ? project.lock.identity(written).id
    : written;
}

export function agentAsWritten(project: Project, id: string): string {
  const file = project.lock.fileOf(id);
  return file !== undefined && project.document('agent', file) ? file : id;
}
