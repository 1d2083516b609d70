// An import in two steps: a plan is shown, and then that very plan is carried out.
import { randomUUID } from 'node:crypto';
import { isSafe } from '#main/archive/merge/apply';
import type { Incoming, Proposal } from '#main/importers/incoming';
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
export async function fillIfEmpty(folder: string, incoming: Incoming): Promise<boolean> {
  await initialise(folder);
  const project = await Project.open(folder);
  try {
    if (project.files().some((file) => kindOf(file))) return false;
    await keepReport(project, incoming.name, await (await incoming.plan(project)).apply(isSafe));
    return true;
  } finally {
    await project.close();
  }
}

export async function propose(
  project: Project,
  incoming: Incoming,
  unsaved: readonly string[],
): Promise<ImportPreview> {
  const plan = await incoming.plan(project);
  const changes = plan.changes.map((change) =>
    change.after !== undefined && unsaved.includes(change.file) ? { ...change, isConflict: true } : change,
  );
  const id = randomUUID();
  const { name } = incoming;
  proposals.set(project, { id, name, plan });
  return { id, name, changes, needs: plan.needs, notes: plan.notes };
}

export async function applyProposal(project: Project, id: string, files: readonly string[]): Promise<void> {
  const proposal = proposals.get(project);
  if (proposal?.id !== id)
    throw new Refusal('conflict', 'This preview is out of date. Cancel, and start again.');
  const chosen = new Set(files);
  const outcome = await proposal.plan.apply(({ file }) => chosen.has(file));
  proposals.delete(project);
  await keepReport(project, proposal.name, outcome);
}
