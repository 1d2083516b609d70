import type { Project } from '#main/project/project';
import { KINDS } from '#shared/documents/kinds';
import type { Problem } from '#shared/problems/problem';
import { startOf } from '#shared/problems/source';
import { readValue } from '#shared/values/read-json';
import type { Value } from '#shared/values/value';
import { valueAt } from '#shared/values/walk';
import { warning, type Archived, type Remark } from './archived';
import { linksIn } from './links';
import { dialoguesBehind } from './merge/fold-dialogues';
import { REDACTED } from './merge/patch';
import type { Plan, PlannedChange } from './merge/plan';

/** What the author should know once these changes of the plan are made. */
export function notesOf(project: Project, plan: Plan, taken: readonly PlannedChange[]): Problem[] {
  const isTaken = new Set(taken);
  const placed = plan.changes.flatMap((change) => {
    const { document, file, action } = change;
    if (dialoguesBehind(project, file)) return overruled(change);
    const all = remarksOn(document, plan.files);
    const remarks = isTaken.has(change)
      ? all
      : action === 'CREATE'
        ? []
        : [...keptRemarks(change), ...all.filter(({ code }) => code === 'import-redacted')];
    const written =
      action === 'CREATE' || remarks.length === 0
        ? undefined
        : readValue(project.read(file).text, { lenient: true }).value;
    return remarks
      .map((remark) => (action === 'CREATE' ? remark : forExistingFile(remark, written)))
      .map(({ path, ...verdict }) => project.toProblem({ ...verdict, source: { file, path } }));
  });
  const leftBehind = plan.skipped.map(({ entry, reason }): Problem => ({
    severity: 'warning',
    code: 'import-left-behind',
    message: `${entry} was left behind: ${reason}.`,
    ...startOf(plan.name),
  }));
  return [...placed, ...leftBehind];
}

function overruled({ file, overruledBy }: PlannedChange): Problem[] {
  if (overruledBy === undefined) return [];
  const message = `Another version of ${file} arrived, and was left out, since these dialogues compile to it. To take it, eject them first.`;
  return [{ severity: 'warning', code: 'import-generated', message, ...startOf(overruledBy) }];
}

function keptRemarks({ action, isConflict }: PlannedChange): Remark[] {
  const message =
    'Another version of this file arrived, and yours was kept, since it may have edits of your own.';
  return action === 'UPDATE' && isConflict ? [warning('import-conflict', [], message)] : [];
}

/** A patch never puts a redaction over a value, so there is nothing to type in again. */
function forExistingFile(remark: Remark, written: Value | undefined): Remark {
  const isKept = remark.code === 'import-redacted' && valueAt(written, remark.path) !== REDACTED;
  return isKept
    ? { ...remark, message: `The server’s export wrote ${REDACTED} in place of this value. Yours was kept.` }
    : remark;
}

function remarksOn({ kind, body, links }: Archived, files: ReadonlyMap<Archived, string>): readonly Remark[] {
  if (!body) return [];
  if (body.content === undefined) {
    const message =
      'This is not valid JSON in the ZIP, so it was written as it is. "botbench check" shows any fault.';
    return [...body.remarks, warning('import-unparsed', [], message)];
  }
  const dangling = linksIn(kind, body.content).flatMap(([uri, path]): Remark[] => {
    const linked = links.get(uri);
    if (!linked || linked.body) return [];
    const remedy = `Create ${files.get(linked)}, or name another file here.`;
    const message = `The ZIP lacks the ${KINDS[linked.kind].noun} ${uri}. ${remedy}`;
    return [{ severity: 'error', code: 'import-missing', path, message }];
  });
  return [...body.remarks, ...dangling];
}
