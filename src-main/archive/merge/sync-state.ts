import { z } from 'zod';
import type { Project } from '#main/project/project';
import { LocalState } from '#main/settings/local-state';

/** By where it came from or went to, then by the file's id: its fingerprint when both sides last agreed. */
const schema = z.object({
  sources: z.record(z.string(), z.record(z.string(), z.string())).default(() => ({})),
});

export const ZIP_SOURCE = 'zip';

/** Tells which side has changed a file. Without it, as in a fresh clone, every difference is a conflict. */
export async function agreedWith(
  project: Project,
  source: string,
): Promise<(file: string) => string | undefined> {
  const state = stateOf(project);
  await state.load();
  const agreed = new Map(Object.entries(state.data.sources[source] ?? {}));
  return (file) => agreed.get(project.lock.identity(file).id);
}

export function noteAgreement(
  project: Project,
  source: string,
  fingerprints: ReadonlyMap<string, string>,
): Promise<void> {
  const byId = [...fingerprints].map(
    ([file, fingerprint]) => [project.lock.identity(file).id, fingerprint] as const,
  );
  return stateOf(project).change(
    ({ sources }) => (sources[source] = { ...sources[source], ...Object.fromEntries(byId) }),
  );
}

function stateOf({ folder }: Project): LocalState<z.infer<typeof schema>> {
  return new LocalState(folder, 'synced.json', schema);
}
