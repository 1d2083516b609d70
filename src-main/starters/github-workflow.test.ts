import { spawnSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { botbench } from '../../test-support/cli';
import { temporaryFolder } from '../../test-support/folders';
import { createProject } from './create';

const STARTERS = join(import.meta.dirname, '../../resources/starters');
const TEMPLATES = readdirSync(STARTERS).filter((name) => !name.includes('.'));

const scriptsIn = (file: string): string[] =>
  parse(readFileSync(file, 'utf8')).jobs.test.steps.flatMap(({ run }: { run?: string }) => run ?? []);

/** Runs the step that installs Botbench, with an `npm` that only prints its last argument. */
function install(source: string) {
  const folder = temporaryFolder({ npm: '#!/bin/bash\necho "npm gets ${!#}"' });
  chmodSync(join(folder, 'npm'), 0o755);
  const { status, stdout } = spawnSync(
    'bash',
    ['-ec', scriptsIn(join(STARTERS, 'github-workflow.yml'))[0]!],
    {
      cwd: folder,
      encoding: 'utf8',
      env: {
        PATH: folder + delimiter + process.env.PATH,
        BOTBENCH_SOURCE: source,
        RUNNER_TEMP: folder,
        GITHUB_PATH: join(folder, 'path'),
      },
    },
  );
  return { status, output: stdout.replace(folder, 'REPOSITORY').trim() };
}

it.each(TEMPLATES)('gives the starter %s a workflow whose check and tests pass', async (template) => {
  const folder = temporaryFolder();
  await createProject(folder, STARTERS, template);
  const scripts = scriptsIn(join(folder, '.github/workflows/bot.yml')).slice(1);
  expect(scripts).toEqual(['botbench check', 'botbench test --coverage']);
  for (const script of scripts)
    expect(await botbench(folder, script.split(' ').slice(1))).toMatchObject({ status: 0 });
});

it.each([
  ['git+https://example.test/botbench.git#v1', 'git+https://example.test/botbench.git#v1'],
  ['https://example.test/botbench.tgz', 'https://example.test/botbench.tgz'],
  ['./vendor/my botbench.tgz', 'REPOSITORY/./vendor/my botbench.tgz'],
])('installs from %s', (source, installed) => {
  expect(install(source)).toEqual({ status: 0, output: `npm gets ${installed}` });
});

it.each(['', 'botbench', 'botbench@latest', 'git+botbench'])('never asks the registry for "%s"', (source) => {
  expect(install(source)).toEqual({ status: 1, output: expect.stringMatching(/^::error::Set [^\n]*$/) });
});
