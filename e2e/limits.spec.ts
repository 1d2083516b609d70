// Each limit, against the built command line in a process that is killed if it takes too much time or memory.
import { spawnSync } from 'node:child_process';
import { existsSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { zipSync } from 'fflate';
import { parserStep, projectFiles, step } from '../test-support/documents';
import { writeFiles } from '../test-support/write-files';
import { BOTBENCH, test } from './fixtures';

const MB = 1024 * 1024;

/** Processor time, start-up included: unlike the clock, it does not run while a busy machine serves others. */
const CAPS = `ulimit -c 0 -t 2 -d ${512 * 1024}`;

interface Excess {
  readonly limit: string;
  readonly command: string;
  /** A number stands for a file of that many bytes. */
  readonly files: () => Record<string, unknown>;
  readonly input?: () => string;
  /** 1 unless it is given. */
  readonly status?: number;
}

const importing = (name: string, content: () => unknown, limit: string): Excess => ({
  limit,
  command: `import ${name} imported`,
  files: () => ({ [name]: content() }),
});

const checking = (name: string, content: () => unknown, limit: string): Excess => ({
  limit,
  command: 'check',
  files: () => ({ [name]: content() }),
});

/** A template that fails does not fail its turn, as on the server. */
function saying(text: string, limit: string): Excess {
  const outputSet = [
    { action: 'CONVERSATION_START', outputs: [{ valueAlternatives: [{ type: 'text', text }] }] },
  ];
  const steps = [step('output', 'outputs/main.json'), step('templating')];
  return {
    limit,
    command: 'chat --explain',
    status: 0,
    files: () => projectFiles(steps, { 'outputs/main.json': { outputSet } }),
  };
}

const zipOf = (count: number, content: Uint8Array, level: 0 | 1 = 1): Buffer =>
  Buffer.from(
    zipSync(Object.fromEntries(Array.from({ length: count }, (_, at) => [`${at}.json`, content])), { level }),
  );

/** Overwrites the size that the ZIP's directory gives for each entry. */
function declaring(size: number, zip: Buffer): Buffer {
  for (let at = zip.indexOf('PK\x01\x02'); at >= 0; at = zip.indexOf('PK\x01\x02', at + 1))
    zip.writeUInt32LE(size, at + 24);
  return zip;
}

const nested = (open: string, close: string, levels = 1_000_000): string =>
  open.repeat(levels) + close.repeat(levels);

const EXCESSES: Record<string, Excess> = {
  'a ZIP of 2 GB': importing('bot.zip', () => 2000 * MB, '100 MB'),
  'a ZIP that announces 539 MB': importing(
    'bot.zip',
    () => declaring(49 * MB, zipOf(11, Buffer.from('{}'))),
    '500 MB',
  ),
  'a ZIP with too many entries': importing(
    'bot.zip',
    () => zipOf(20_001, Buffer.from('{}'), 0),
    '20,000 entries',
  ),
  'a ZIP that hides the size of a file': importing(
    'bot.zip',
    () => declaring(9, zipOf(1, Buffer.alloc(51 * MB))),
    '50 MB',
  ),
  'a sheet of 2 GB': importing('faq.csv', () => 2000 * MB, '50 MB'),
  'a file of 2 GB in a project': checking('rules/main.json', () => 2000 * MB, '50 MB'),

  'deep JSON': checking('rules/main.json', () => nested('[', ']'), '200 levels'),
  'deep dialogues': checking('dialogues/main.yaml', () => `topics: ${nested('[', ']')}`, '200 levels'),
  'deep tests': {
    ...checking('tests/main.yaml', () => `tests:\n${'- '.repeat(1_000_000)}a`, '200 levels'),
    command: 'test',
  },
  'deep XML': importing('base.xml', () => nested('<a>', '</a>'), '200 levels'),
  'deep OpenAPI in JSON': importing(
    'api.json',
    () => `{"openapi": "3.0.0", "a": ${nested('[', ']')}}`,
    '200 levels',
  ),
  'deep OpenAPI in YAML': importing('api.yaml', () => `openapi: 3.0.0\na: ${nested('[', ']')}`, '200 levels'),
  'a deep template': saying(nested('{#if true}', '{/if}', 100_000), '200 levels'),

  'a long message': { ...saying('Hello', '100 KB'), input: () => 'a '.repeat(100 * MB), status: 1 },
  'a template that prints a gigabyte': saying(`{#for i in 100000}${'a'.repeat(10_000)}{/for}`, '10 MB'),
  'a template that loops a billion times': saying(
    nested('{#for i in 1000}', '{/for}', 3),
    '1,000,000 rounds',
  ),
  'a regular expression that backtracks': {
    limit: '100 ms',
    command: 'chat',
    input: () => 'a'.repeat(60),
    files: () =>
      projectFiles([parserStep()], {
        'dictionaries/main.json': { regExs: [{ regEx: '(a+)+b', expressions: 'a' }] },
      }),
  },
};

test.skip(process.platform !== 'linux', 'Only Linux enforces the cap on memory.');

for (const [name, { limit, command, files, input, status: expected = 1 }] of Object.entries(EXCESSES)) {
  test(`${name} is refused with the limit of ${limit}`, ({ scratch }) => {
    for (const [file, content] of Object.entries(files())) {
      writeFiles(scratch, { [file]: content });
      if (typeof content === 'number') truncateSync(join(scratch, file), content);
    }
    const { status, signal, stdout, stderr } = spawnSync(
      'bash',
      ['-c', `${CAPS} && exec "$@"`, 'capped', process.execPath, BOTBENCH, ...command.split(' ')],
      {
        cwd: scratch,
        input: input?.(),
        encoding: 'utf8',
        maxBuffer: 10 * MB,
        timeout: 60_000,
        env: { ...process.env, BOTBENCH_HOME: join(scratch, 'home') },
      },
    );
    expect({ status, signal, output: (stderr + stdout).slice(0, 2000) }).toEqual({
      status: expected,
      signal: null,
      output: expect.stringContaining(limit),
    });
    expect(existsSync(join(scratch, 'imported'))).toBe(false);
  });
}
