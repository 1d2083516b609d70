import type { Project } from '#main/project/project';
import type { CheckProgress } from '#shared/contract/checks';
import { isError, type Problem } from '#shared/problems/problem';
import { approvals } from './approvals';
import { automation } from './automation';
import { DIALOGUES_CHECKS } from './dialogues';
import { EXPORTING_CHECKS } from './exporting/checks';
import type { Check } from './family';
import { fileFaults } from './file-faults';
import { fileNames } from './file-names';
import { HTTP_CHECKS } from './http/checks';
import { idleSteps } from './idle-steps';
import { explainLeftovers, leftovers } from './leftovers';
import { LLM_CHECKS } from './llm/checks';
import { groupRefusals } from './llm/group-refusals';
import { OUTPUTS_CHECKS } from './outputs/checks';
import { PARSER_CHECKS } from './parser/checks';
import { PROJECT_TOOLS_CHECKS } from './project-tools';
import { PROPERTIES_CHECKS } from './properties/checks';
import { references } from './references';
import { RULES_CHECKS } from './rules/checks';
import { covers, silencesOf } from './silencing';
import { snippetNames } from './snippet-names';
import { TEMPLATES_CHECKS } from './templates/checks';
import { testFiles } from './test-files';
import { unknownFields } from './unknown-fields';
import { unusedFiles } from './unused-files';
import { userMemory } from './user-memory';
import { usualAgent } from './usual-agent';
import { WORKFLOW_CHECKS } from './workflow/checks';

/** What the server refuses. Only these families report errors. */
const REFUSALS: readonly Check[] = [
  fileFaults,
  references,
  approvals,
  userMemory,
  snippetNames,
  automation,
  groupRefusals,
];

/** Every family of problems. A new one is a file and a line here. */
const CHECKS: readonly Check[] = [
  ...REFUSALS,
  // What the server takes, but probably not as the author meant it
  leftovers,
  idleSteps,
  unknownFields,
  unusedFiles,
  usualAgent,
  fileNames,
  testFiles,
  ...DIALOGUES_CHECKS,
  ...PARSER_CHECKS,
  ...RULES_CHECKS,
  ...WORKFLOW_CHECKS,
  ...TEMPLATES_CHECKS,
  ...OUTPUTS_CHECKS,
  ...PROPERTIES_CHECKS,
  ...HTTP_CHECKS,
  ...LLM_CHECKS,
  ...PROJECT_TOOLS_CHECKS,
  ...EXPORTING_CHECKS,
];

/** The problems of the files as they are now, sorted by place. With an agent, only those of its files. */
export function checkProject(project: Project, agentFile?: string): readonly Problem[] {
  return atOnce(checkInSteps(project, agentFile));
}

type Steps = Generator<CheckProgress, readonly Problem[], void>;

/** Like `checkProject`, but it pauses after each family. */
export function* checkInSteps(project: Project, agentFile?: string): Steps {
  const problems = yield* problemsBy(CHECKS, project, agentFile);
  const silences = silencesOf(project);
  return problems.filter((problem) => !silences.some((silence) => covers(silence, problem)));
}

/** Like `checkProject`, but with the warnings that are silenced. */
export function allProblems(project: Project, agentFile?: string): readonly Problem[] {
  return atOnce(problemsBy(CHECKS, project, agentFile));
}

/** The errors of `checkProject`, without the cost of its warnings. */
export function projectErrors(project: Project, agentFile?: string): readonly Problem[] {
  return atOnce(problemsBy(REFUSALS, project, agentFile)).filter(isError);
}

function atOnce(steps: Steps): readonly Problem[] {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

function* problemsBy(checks: readonly Check[], project: Project, agentFile?: string): Steps {
  const files = agentFile === undefined ? project.files() : [...project.uses(agentFile)];
  const ofFolders = agentFile === undefined ? project.folderFaults() : [];
  const ofFamilies: (readonly Problem[])[] = [];
  for (const check of checks) yield { done: ofFamilies.push(check(project, files)), total: checks.length };
  return [...ofFolders, ...explainLeftovers(project, ofFamilies.flat())].sort(byPlace);
}

function byPlace(left: Problem, right: Problem): number {
  if (left.file !== right.file) return left.file < right.file ? -1 : 1;
  return left.line - right.line || left.column - right.column;
}
