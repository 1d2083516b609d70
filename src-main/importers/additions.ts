// Imports that add to files, where a ZIP's replaces them.
import type { Project } from '#main/project/project';
import type { Change, ImportOutcome } from '#shared/contract/exchange';
import type { Problem } from '#shared/problems/problem';
import { startOf } from '#shared/problems/source';
import type { Proposal } from './incoming';

export interface Addition extends Pick<Change, 'kind' | 'file'> {
  /** All that the file is to hold. */
  readonly text: string;
  /** Other additions that it names. */
  readonly needs?: readonly string[];
}

export interface Settings {
  /** Of the imported file. */
  readonly name: string;
  /** About reading it. */
  readonly notes: readonly Problem[];
  /** Replace what the project has in another version. */
  readonly overwrite: boolean;
}

/** The file of an earlier import, if one `fits`, or else a free name. */
export function fileFor(project: Project, wanted: string, fits: (file: string) => boolean): string {
  const stem = wanted.replace(/\.\w+$/, '');
  const isNamesake = (file: string): boolean => file === wanted || file.replace(/-\d+\.\w+$/, '') === stem;
  return project.files().find((file) => isNamesake(file) && fits(file)) ?? project.freeName(wanted);
}

export function noteAt(file: string, code: string, message: string, line = 1): Problem {
  return { severity: 'warning', code, message, ...startOf(file), line, endLine: line };
}

export function keptNote(file: string, what: string): Problem {
  const remedy =
    'To take the imported one, import with --overwrite, or "Replace what differs" in the window.';
  return noteAt(file, 'import-kept', `The project has another version of ${what}, which was kept. ${remedy}`);
}

export function proposeAdditions(
  project: Project,
  additions: readonly Addition[],
  notes: Problem[],
): Proposal {
  const present = new Set(project.files());
  const read = additions
    .filter(({ file }) => present.has(file))
    .map(({ file }) => [file, project.read(file)] as const);
  const earlier = new Map(read);
  const changes = additions.map(({ kind, file, text }): Change => {
    const before = earlier.get(file)?.text;
    if (before === text) return { kind, file, action: 'SKIP', isConflict: false };
    return {
      kind,
      file,
      action: before === undefined ? 'CREATE' : 'UPDATE',
      before,
      after: text,
      isConflict: false,
    };
  });
  const needs = new Map(
    additions.map(({ file, needs = [] }) => [file, needs.filter((one) => !present.has(one))]),
  );

  async function apply(takes: (change: Change) => boolean): Promise<ImportOutcome> {
    const files = new Set(changes.filter((change) => change.after && takes(change)).map(({ file }) => file));
    for (const file of files) for (const needed of needs.get(file) ?? []) files.add(needed);
    const taken = additions.filter(({ file }) => files.has(file));
    const replaced = new Map<string, string>();
    try {
      for (const { file, text } of taken) {
        const before = earlier.get(file);
        if (!before) continue;
        await project.write(file, text, before.revision);
        replaced.set(file, before.text);
      }
      const created = taken.filter(({ file }) => !earlier.has(file));
      await project.create(new Map(created.map(({ file, text }) => [file, text])));
    } catch (error) {
      for (const [file, text] of replaced) await project.write(file, text);
      throw error;
    }
    const agents = taken.filter(({ kind }) => kind === 'agent').map(({ file }) => file);
    return { agents, files: taken.map(({ file }) => file), changes, notes };
  }
  return { changes, needs, notes, apply };
}
