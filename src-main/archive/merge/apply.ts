import type { Project } from '#main/project/project';
import type { Change, ImportOutcome } from '#shared/contract/exchange';
import type { Archived } from '../archived';
import { notesOf } from '../import-notes';
import { writeFiles } from '../write-files';
import { describeChange, type Plan, type PlannedChange } from './plan';
import { noteAgreement } from './sync-state';

export interface Choice {
  /** Which changes to make. By default all that undo no edit of the project's own. */
  readonly takes?: (change: Change) => boolean;
  /** Give every new document a new id, as the server does when it creates rather than merges. */
  readonly freshIds?: boolean;
}

export function isSafe({ action, isConflict }: Change): boolean {
  return action !== 'SKIP' && !isConflict;
}

/** Makes all of the chosen changes or none. A file that has changed since the plan was made is a conflict. */
export async function applyImport(
  project: Project,
  plan: Plan,
  { takes = isSafe, freshIds = false }: Choice = {},
): Promise<ImportOutcome> {
  const taken = withWhatTheyName(
    plan,
    plan.changes.filter((change) => change.after !== undefined && takes(change)),
  );
  const written: PlannedChange[] = [];
  try {
    for (const change of taken.filter(({ action }) => action !== 'CREATE')) {
      await project.write(change.file, change.after ?? '', change.revision);
      written.push(change);
    }
    await writeFiles(
      taken.filter(({ action }) => action === 'CREATE'),
      project,
      freshIds,
    );
  } catch (error) {
    for (const { file, before = '' } of written) await project.write(file, before);
    throw error;
  }

  if (!freshIds) {
    const agreed = [
      ...taken,
      ...plan.changes.filter(({ after, overruledBy }) => after === undefined && !overruledBy),
    ];
    // Without the record, the next import merely asks more.
    await noteAgreement(
      project,
      plan.source,
      new Map(agreed.map(({ file, fingerprint }) => [file, fingerprint])),
    ).catch(() => undefined);
  }
  return {
    agents: plan.changes.filter(({ kind }) => kind === 'agent').map(({ file }) => file),
    files: taken.map(({ file }) => file),
    changes: plan.changes.map(describeChange),
    notes: notesOf(project, plan, taken),
  };
}

/** A new file that a chosen one names comes along, or the link would dangle. */
function withWhatTheyName({ changes }: Plan, chosen: readonly PlannedChange[]): PlannedChange[] {
  const creations = new Set(
    changes.filter(({ action }) => action === 'CREATE').map(({ document }) => document),
  );
  const needed = new Set<Archived>(chosen.map(({ document }) => document));
  for (const document of needed)
    for (const linked of document.links.values()) if (creations.has(linked)) needed.add(linked);
  return changes.filter(({ document }) => needed.has(document));
}
