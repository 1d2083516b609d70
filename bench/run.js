// Runs one benchmark of this folder from its TypeScript source:  npm run bench -- NAME [BOT.zip]
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { runnerImport } from 'vite';

const names = readdirSync(import.meta.dirname).flatMap((file) => /^(.+)\.ts$/.exec(file)?.[1] ?? []);
const [name, archive] = process.argv.slice(2);

// The benchmark of dialogues writes its own bot.
if (names.includes(name) && (archive || name === 'dialogues')) {
  await runnerImport(join(import.meta.dirname, `${name}.ts`));
} else {
  console.error(`Usage: npm run bench -- ${names.join('|')} [BOT.zip]`);
  process.exitCode = 2;
}
