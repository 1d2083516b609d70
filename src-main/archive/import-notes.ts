import type { Project } from '#main/project/project';
import { KINDS } from '#shared/documents/kinds';
import type { Problem } from '#shared/problems/problem';
import { startOf } from '#shared/problems/source';
import { readValue } from '#shared/values/read-json';
import { warning, type Archived, type Body, type Remark } from './archived';
import { linksIn } from './links';
import { REDACTED } from './merge/patch';
import type { Plan, PlannedChange } from './merge/plan';
import { textsIn, valueAt } from './walk';

/** What the author should know once these changes of the plan are made. */
export function notesOf(project: Project, plan: Plan, taken: readonly PlannedChange[]): Problem[] {
  const isTaken = new Set(taken);
  const placed = plan.changes
    .filter((change) => isTaken.has(change) || change.action !== 'CREATE')
    .flatMap((change) => {
      const { document, file } = change;
      const remarks = isTaken.has(change) ? remarksOn(document, plan.files) : keptRemarks(change);
      return [...remarks, ...redactions(document.body, () => project.read(file).text)].map(
        ({ path, ...verdict }) => project.toProblem({ ...verdict, source: { file, path } }),
      );
    });
  const leftBehind = plan.skipped.map(({ entry, reason }): Problem => ({
    severity: 'warning',
    code: 'import-left-behind',
    message: `${entry} was left behind: ${reason}.`,
    ...startOf(plan.name),
  }));
  return [...placed, ...leftBehind];
}

function keptRemarks({ action, isConflict }: PlannedChange): Remark[] {
  const message =
    'Another version of this file arrived, and yours was kept, since it may have edits of your own.';
  return action === 'UPDATE' && isConflict ? [warning('import-conflict', [], message)] : [];
}

function redactions(body: Body | undefined, read: () => string): Remark[] {
  if (!body?.text.includes(REDACTED)) return [];
  const written = readValue(read(), { lenient: true }).value;
  return [...textsIn(body.content)]
    .filter(([text]) => text === REDACTED)
    .map(([, path]) => {
      const outcome = valueAt(written, path) === REDACTED ? 'Type it in again.' : 'Yours was kept.';
      return warning(
        'import-redacted',
        path,
        `The server’s export took this value for a secret and wrote ${REDACTED} instead. ${outcome}`,
      );
    });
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
