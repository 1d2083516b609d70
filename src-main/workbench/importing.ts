// An import in two steps: a plan is shown, and then that very plan is carried out.
import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, rmdir } from 'node:fs/promises';
import { isSafe } from '#main/archive/merge/apply';
import type { Incoming, Proposal } from '#main/importers/incoming';
import type { Job } from '#main/jobs/job';
import { explainDiskError } from '#main/project/disk';
import { initialise } from '#main/project/manifest';
import { Project } from '#main/project/project';
import type { ImportPreview } from '#shared/contract/project';
import { kindOf } from '#shared/documents/kinds';
import { Refusal } from '#shared/problems/refusal';
import { keepReport } from './import-report';

const proposals = new WeakMap<
  Project,
  { readonly id: string; readonly name: string; readonly plan: Proposal }
>();

/** Creates the project if need be. Gives false, and takes nothing in, if it has bot files already. */
export async function fillIfEmpty(folder: string, incoming: Incoming, job: Job): Promise<boolean> {
  await job.step('Making files');
  const isNew = !existsSync(folder);
  if (isNew)
    await mkdir(folder, { recursive: true }).catch((error: unknown) =>
      Promise.reject(explainDiskError(error, folder)),
    );
  const project = await Project.open(folder);
  try {
    if (project.files().some((file) => kindOf(file))) return false;
    const plan = await incoming.plan(project);
    await job.step('Writing files');
    await initialise(folder);
    await keepReport(project, incoming.name, await plan.apply(isSafe));
    return true;
  } catch (error) {
    // This fails, as it should, once anything is in the folder.
    if (isNew) await rmdir(folder).catch(() => undefined);
    throw error;
  } finally {
    await project.close();
  }
}

export async function propose(
  project: Project,
  incoming: Incoming,
  unsaved: readonly string[],
  job: Job,
): Promise<ImportPreview> {
  await job.step('Comparing');
  const plan = await incoming.plan(project);
  await job.step('Showing the changes');
  const changes = plan.changes.map((change) =>
    change.after !== undefined && unsaved.includes(change.file) ? { ...change, isConflict: true } : change,
  );
  const id = randomUUID();
  const { name } = incoming;
  proposals.set(project, { id, name, plan });
  return { id, name, changes, needs: plan.needs, notes: plan.notes };
}

export async function applyProposal(
  project: Project,
  id: string,
  files: readonly string[],
  job: Job,
): Promise<void> {
  await job.step('Writing files');
  const proposal = proposals.get(project);
  if (proposal?.id !== id)
    throw new Refusal('conflict', 'This preview is out of date. Cancel, and start again.');
  const chosen = new Set(files);
  const outcome = await proposal.plan.apply(({ file }) => chosen.has(file));
  proposals.delete(project);
  await keepReport(project, proposal.name, outcome);
}
