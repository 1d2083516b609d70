// Follows docs/tutorial.md with the built command. A `console` block is run, and a `diff` block is applied.
import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect } from '@playwright/test';
import { marked } from 'marked';
import { BOTBENCH, replaceInFile, ROOT, test } from './fixtures';

/** The page's port may be taken here, so the server picks one. */
const PORT = '7171';

/** Whole lines in their order, with others between them. An ellipsis stands for any text. */
function patternOf(lines: readonly string[]): RegExp {
  const escaped = lines.map((line) => line.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replaceAll('…', '.*'));
  return new RegExp(escaped.map((line) => `^${line}$`).join('[^]*'), 'm');
}

function applyDiff(folder: string, diff: string): void {
  const [header, ...lines] = diff.split('\n');
  const file = join(folder, header!.slice(4));
  const without = (mark: string): string =>
    lines.flatMap((line) => (line.startsWith(mark) ? [] : `${line.slice(1)}\n`)).join('');
  if (header!.startsWith('+++')) writeFileSync(file, without('-'));
  else replaceInFile(file, without('+'), without('-'));
}

test('every step of the tutorial does what the page says', async ({ scratch }) => {
  const env = { ...process.env, BOTBENCH_HOME: join(scratch, 'home') };
  const bash = (command: string): string[] => [
    '-c',
    `botbench() { exec "$0" "$BIN" "$@"; }; BIN=$1; ${command}`,
    process.execPath,
    BOTBENCH,
  ];
  let [cwd, port] = [scratch, '0'];
  let server: ChildProcess | undefined;

  async function run(command: string): Promise<string> {
    const args = bash(command.replace(PORT, port));
    if (!command.startsWith('botbench serve')) {
      const { stdout, stderr } = spawnSync('bash', args, { cwd, env, encoding: 'utf8' });
      return stdout + stderr;
    }
    server = spawn('bash', args, { cwd, env });
    const greeting = String(await once(server.stdout!, 'data'));
    port = /:(\d+)$/m.exec(greeting)![1]!;
    return greeting.replace(`:${port}`, `:${PORT}`);
  }

  try {
    for (const block of marked.lexer(readFileSync(join(ROOT, 'docs/tutorial.md'), 'utf8'))) {
      if (block.type !== 'code') continue;
      expect(['diff', 'console']).toContain(block.lang);
      if (block.lang === 'diff') applyDiff(cwd, block.text);
      for (const step of block.lang === 'console' ? String(block.text).split(/^\$ /m).slice(1) : []) {
        const [command, ...printed] = step.trimEnd().split('\n') as [string, ...string[]];
        if (command.startsWith('cd ')) cwd = resolve(cwd, command.slice(3));
        else expect(await run(command), command).toMatch(patternOf(printed));
      }
    }
    expect(port, 'the tutorial reaches its server').not.toBe('0');
  } finally {
    // It saves as it ends, into the folder that is about to be removed.
    if (server?.kill()) await once(server, 'exit');
  }
});
