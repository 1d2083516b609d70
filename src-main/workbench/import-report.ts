// The report of a project's last import, kept so that its points can be worked through over days.
import { z } from 'zod';
import type { Project } from '#main/project/project';
import { LocalState } from '#main/settings/local-state';
import type { ImportOutcome } from '#shared/contract/exchange';
import type { ImportReport } from '#shared/contract/project';
import { startOf } from '#shared/problems/source';

const note = z.object({
  severity: z.enum(['error', 'warning']),
  code: z.string(),
  message: z.string(),
  file: z.string(),
  path: z.array(z.union([z.string(), z.number()])),
  /** Counts only in the imported file, which has no paths. */
  line: z.number().default(1),
});

const schema = z.object({
  last: z
    .object({ name: z.string(), time: z.number(), files: z.array(z.string()), notes: z.array(note) })
    .optional(),
});

export function keepReport(project: Project, name: string, { files, notes }: ImportOutcome): Promise<void> {
  const kept = notes.map(({ severity, code, message, file, line, path = [] }) => ({
    severity,
    code,
    message,
    file,
    line,
    path: [...path],
  }));
  return stateOf(project).change((data) => (data.last = { name, time: Date.now(), files, notes: kept }));
}

/** Lines are worked out anew, since mending one point moves the others. */
export async function readReport(project: Project): Promise<ImportReport | undefined> {
  const state = stateOf(project);
  await state.load();
  const { last } = state.data;
  if (!last) return undefined;
  const present = new Set(project.files());
  const notes = last.notes.map(({ file, path, line, ...verdict }) =>
    present.has(file)
      ? project.toProblem({ ...verdict, source: { file, path } })
      : { ...verdict, ...startOf(file), line, endLine: line },
  );
  return { ...last, notes };
}

function stateOf({ folder }: Project): LocalState<z.infer<typeof schema>> {
  return new LocalState(folder, 'import-report.json', schema);
}
