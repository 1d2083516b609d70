// An import in two steps: a plan is shown, and then that very plan is carried out.
import { randomUUID } from 'node:crypto';
import { takeIn } from '#main/archive/import';
import { applyImport } from '#main/archive/merge/apply';
import { describeChange, planImport, type Arrival, type Plan } from '#main/archive/merge/plan';
import { initialise } from '#main/project/manifest';
import { Project } from '#main/project/project';
import type { ImportPreview } from '#shared/contract/project';
import { kindOf } from '#shared/documents/kinds';
import { Refusal } from '#shared/problems/refusal';
import { keepReport } from './import-report';

const proposals = new WeakMap<Project, { readonly id: string; readonly plan: Plan }>();

/** Creates the project if need be. Gives false, and takes nothing in, if it has bot files already. */
export async function fillIfEmpty(folder: string, arrival: Arrival): Promise<boolean> {
  await initialise(folder);
  const project = await Project.open(folder);
  try {
    if (project.files().some((file) => kindOf(file))) return false;
    await keepReport(project, arrival.name, await takeIn(project, arrival));
    return true;
  } finally {
    await project.close();
  }
}

export async function propose(
  project: Project,
  arrival: Arrival,
  unsaved: readonly string[],
): Promise<ImportPreview> {
  const planned = await planImport(project, arrival);
  const changes = planned.changes.map((change) =>
    change.after !== undefined && unsaved.includes(change.file) ? { ...change, isConflict: true } : change,
  );
  const id = randomUUID();
  proposals.set(project, { id, plan: { ...planned, changes } });

  const created = new Map(
    changes.filter(({ action }) => action === 'CREATE').map(({ document, file }) => [document, file]),
  );
  const needs = changes.map(
    ({ file, document }) =>
      [file, [...document.links.values()].flatMap((linked) => created.get(linked) ?? [])] as const,
  );
  return { id, name: arrival.name, changes: changes.map(describeChange), needs: new Map(needs) };
}

export async function applyProposal(project: Project, id: string, files: readonly string[]): Promise<void> {
  const proposal = proposals.get(project);
  if (proposal?.id !== id)
    throw new Refusal('conflict', 'This preview is out of date. Cancel, and start again.');
  const chosen = new Set(files);
  const outcome = await applyImport(project, proposal.plan, { takes: ({ file }) => chosen.has(file) });
  proposals.delete(project);
  await keepReport(project, proposal.plan.name, outcome);
}
