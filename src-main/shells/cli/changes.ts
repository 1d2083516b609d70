// What `import`, `pull` and `deploy` show of their changes, and how the first two are told what to take.
import { existsSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Command } from 'commander';
import { structuredPatch } from 'diff';
import { isSafe } from '#main/archive/merge/apply';
import { projectErrors } from '#main/checks/check';
import type { Incoming, Proposal } from '#main/importers/incoming';
import { initialise } from '#main/project/manifest';
import type { Change } from '#shared/contract/exchange';
import { Refusal } from '#shared/problems/refusal';
import { count } from '#shared/wording';
import { collect, jsonOption } from './command';
import { withProject } from './open-project';
import { writeJsonLine, writeLine, writeProblems, type Terminal } from './terminal';

export interface TakingOptions {
  readonly preview?: boolean;
  readonly take?: string[];
  readonly overwrite?: boolean;
  readonly json?: boolean;
}

/** Beyond this many changed lines, a difference is not shown. */
const MOST_DIFFERENT_LINES = 2000;

export function declareTaking(command: Command): Command {
  return command
    .option('--preview', 'only show what would be created, updated and skipped, with the differences')
    .option('--take <file>', 'take only this file, even over edits of your own (repeatable)', collect)
    .option('--overwrite', 'take every file that differs, even over edits of your own')
    .addOption(jsonOption());
}

export function changeLines(
  changes: readonly Change[],
  conflict: string,
  withDifferences: boolean,
): string[] {
  return changes.flatMap(({ action, file, before, after = '', isConflict }) => {
    const hunks =
      withDifferences &&
      before !== undefined &&
      structuredPatch('', '', before, after, '', '', { context: 2, maxEditLength: MOST_DIFFERENT_LINES })
        ?.hunks;
    const lines = (hunks || []).flatMap(({ oldStart, lines }) => [`@@ line ${oldStart}`, ...lines]);
    return [
      `${action.padEnd(6)} ${file}${isConflict ? ` (${conflict})` : ''}`,
      ...lines.map((line) => `       ${line}`),
    ];
  });
}

/** Gives 1 if a file was left as it is because both sides have changed it. */
export async function receive(
  terminal: Terminal,
  folder: string,
  incoming: Incoming,
  options: TakingOptions,
): Promise<number> {
  const say = (line: string): void => writeLine(terminal.output, line);
  if (options.preview) {
    const { changes, notes } = await preview(folder, incoming);
    if (options.json) {
      writeJsonLine(terminal.output, { changes, notes });
    } else {
      changeLines(changes, 'has edits of your own', true).forEach(say);
      writeProblems(terminal.output, notes);
    }
    return 0;
  }

  const { take, overwrite } = options;
  const known = take && (await preview(folder, incoming)).changes;
  const stranger = take?.find((name) => !known?.some(({ file }) => file === name));
  if (stranger)
    throw new Refusal('missing', `${stranger} is not among the files that arrive. --preview lists them.`);

  await initialise(folder);
  return withProject(folder, async (project) => {
    const takes = (change: Change): boolean =>
      take ? take.includes(change.file) : Boolean(overwrite) || isSafe(change);
    const { agents, files, changes, notes } = await (await incoming.plan(project)).apply(takes);
    const hasConflicts = !take && notes.some(({ code }) => code === 'import-conflict');
    if (options.json) {
      writeJsonLine(terminal.output, {
        agents,
        files,
        notes,
        changes: changes.map(({ before, after, ...change }) => change),
      });
    } else {
      if (changes.some(({ action }) => action !== 'CREATE'))
        changeLines(changes, 'has edits of your own', false).forEach(say);
      writeProblems(terminal.output, notes);
      say(
        `Imported ${agents.join(', ') || incoming.name} into ${folder} (${count(files.length, 'file')} written).`,
      );
      if (hasConflicts)
        say('See the differences with --preview, and decide with --take FILE or --overwrite.');
      const errors = projectErrors(project);
      if (errors.length > 0)
        say(`The project has ${count(errors.length, 'error')} to mend; "botbench check" lists them.`);
    }
    return hasConflicts ? 1 : 0;
  });
}

/** A folder that does not exist yet is not created for this. */
async function preview(folder: string, incoming: Incoming): Promise<Pick<Proposal, 'changes' | 'notes'>> {
  const standIn = existsSync(folder) ? undefined : await mkdtemp(join(tmpdir(), 'botbench-'));
  try {
    return await withProject(standIn ?? folder, (project) => incoming.plan(project));
  } finally {
    if (standIn) await rm(standIn, { recursive: true });
  }
}
