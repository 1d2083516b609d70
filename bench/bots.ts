// The bots that are measured, in a scratch folder that lasts as long as the benchmark.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, realpathSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Project } from '#main/project/project';
import { importInto } from '../test-support/import-into';
import { skip } from './figures';

export const SCRATCH = process.env.BENCH_SCRATCH ?? skip('start it with "npm run bench".');
export const BOTBENCH = resolve('bin/botbench.js');

/** One of the scripts that EDDI's figures were taken with. They are kept outside this repository. */
export function sharedTool(name: string): string {
  const path = join('../shared/tools', name);
  // Started through a link, a script would not know that it is the main module.
  return existsSync(path) ? realpathSync(path) : skip(`the rest of this part needs ${path}.`);
}

/** A ZIP named on the command line stands in for the bot with 2,000 intents. */
export function bigArchive(intents: number): string {
  const named = process.argv.find((argument) => argument.endsWith('.zip'));
  if (named && intents === 2000) return resolve(named);
  const archive = join(SCRATCH, `${intents}.zip`);
  execFileSync(process.execPath, [sharedTool('big-bot.mjs'), String(intents), archive]);
  return archive;
}

export async function bigFolder(intents: number): Promise<string> {
  const folder = join(SCRATCH, `bot-${intents}`);
  await importInto(bigArchive(intents), folder);
  return folder;
}

export function starterFolder(): string {
  const folder = join(SCRATCH, 'starter');
  cpSync('resources/starters/default', folder, { recursive: true });
  return folder;
}

/** Messages to a generated bot, spread evenly over its dictionary. */
export function questions(project: Project, count: number): string[] {
  const words = project.documents('dictionary')[0]?.content.words ?? [];
  return Array.from({ length: count }, (_, at) => {
    const { word } = words[Math.floor((at * words.length) / count)] ?? {};
    return `could you tell me about ${word} today`;
  });
}

export function sized(intents: number): string {
  return `${intents.toLocaleString('en')} intents`;
}
