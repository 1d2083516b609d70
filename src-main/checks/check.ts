import type { Project } from '#main/project/project';
import type { Problem } from '#shared/problems/problem';
import { approvals } from './approvals';
import type { Check } from './family';
import { fileFaults } from './file-faults';
import { idleSteps } from './idle-steps';
import { leftovers } from './leftovers';
import { references } from './references';
import { snippetNames } from './snippet-names';
import { userMemory } from './user-memory';

/** Every family of problems. A new one is a file and a line here. */
const CHECKS: readonly Check[] = [
  // What the server refuses
  fileFaults,
  references,
  approvals,
  userMemory,
  snippetNames,
  // What it takes, but probably not as the author meant it
  leftovers,
  idleSteps,
];

/** The problems of the files as they are now, sorted by place. With an agent, only those of its files. */
export function checkProject(project: Project, agentFile?: string): readonly Problem[] {
  const files = agentFile === undefined ? project.files() : [...project.uses(agentFile)];
  const ofFolders = agentFile === undefined ? project.folderFaults() : [];
  return [...ofFolders, ...CHECKS.flatMap((check) => check(project, files))].sort(byPlace);
}

function byPlace(left: Problem, right: Problem): number {
  if (left.file !== right.file) return left.file < right.file ? -1 : 1;
  return left.line - right.line || left.column - right.column;
}
