import { join } from 'node:path';
import { expect } from 'vitest';
import { botbench } from './cli';
import { temporaryFolder, writeFiles } from './folders';

/** Imports a file into `bot`, by default a new folder. */
export async function importFile(
  name: string,
  content: unknown,
  { bot = join(temporaryFolder(), 'bot'), flags = [] }: { bot?: string; flags?: string[] } = {},
): Promise<{ bot: string; status: number; output: string; errors: string }> {
  const inbox = temporaryFolder();
  writeFiles(inbox, { [name]: content });
  return { bot, ...(await botbench(inbox, ['import', name, bot, ...flags])) };
}

/** A new project with what the export of this one holds. */
export async function exportedCopy(bot: string): Promise<string> {
  const folder = temporaryFolder();
  expect(await botbench(folder, ['export', bot, '-o', 'bot.zip'])).toMatchObject({ status: 0 });
  expect(await botbench(folder, ['import', 'bot.zip', 'copy'])).toMatchObject({ status: 0 });
  return join(folder, 'copy');
}

/** What the bot says to each input. Its export, imported again, must say the same. */
export async function answersOf(bot: string, ...inputs: string[]): Promise<string[]> {
  async function chat(folder: string): Promise<string[]> {
    const { output } = await botbench(folder, ['chat', '--json'], inputs.join('\n'));
    const turns = output.trim().split('\n').slice(1);
    return turns.map((line) => (JSON.parse(line) as { says: string[] }).says.join('\n'));
  }
  const answers = await chat(bot);
  expect(await chat(await exportedCopy(bot))).toEqual(answers);
  return answers;
}
