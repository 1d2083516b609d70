import { previewArchive } from '#main/archive/export';
import { noteOf } from '#main/archive/export-notes';
import { checkInSteps } from '#main/checks/check';
import type { Job } from '#main/jobs/job';
import type { Project } from '#main/project/project';
import { groupsWith } from '#main/remote/groups';
import { agentIdOf } from '#main/serving/agent-names';
import type { ExportPreview, ServerNeed } from '#shared/contract/project';
import { nameOf } from '#shared/documents/kinds';
import { isError } from '#shared/problems/problem';

/** What the ZIP of an agent would hold and lack. */
export async function previewExport(project: Project, agent: string, job: Job): Promise<ExportPreview> {
  const checks = checkInSteps(project, agent);
  let step = checks.next();
  for (; !step.done; step = checks.next()) await job.step('Checking');
  const problems = step.value;
  if (problems.some(isError)) return { problems };
  await job.step('Packing');
  const { bytes, files, uses, notes } = previewArchive(project, agent);
  const toldAsNeeds = new Set(uses.map((use) => noteOf(use).code));
  return {
    problems: [...notes.filter(({ code }) => !toldAsNeeds.has(code)), ...problems],
    contents: { bytes: bytes.length, files, needs: [...uses, ...startersOf(project, agent)] },
  };
}

/** The triggers, schedules and groups that start conversations with the agent. */
function startersOf(project: Project, agent: string): ServerNeed[] {
  const starts = ({ agentId }: { agentId: string }): boolean =>
    agentIdOf(project, agentId) === agentIdOf(project, agent);
  const need = (sort: ServerNeed['sort'], file: string): ServerNeed => ({
    sort,
    name: nameOf(file),
    source: { file, path: [] },
  });
  return [
    ...project
      .documents('trigger')
      .filter(({ content }) => content.agentDeployments.some(starts))
      .map(({ file }) => need('trigger', file)),
    ...project
      .documents('schedule')
      .filter(({ content }) => starts(content))
      .map(({ file }) => need('schedule', file)),
    ...groupsWith(project, agent).map(({ file }) => need('group', file)),
  ];
}
