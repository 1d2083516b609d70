import { join } from 'node:path';
import { expect, it } from 'vitest';
import { checkProject } from '#main/checks/check';
import { runLocalTests } from '#main/workbench/project-tests';
import { botbench } from '../../test-support/cli';
import { openDebugging } from '../../test-support/debugging';
import { temporaryFolder } from '../../test-support/folders';
import { openBench } from '../../test-support/server';
import { createProject } from './create';

async function newAssistant(): Promise<string> {
  const folder = temporaryFolder();
  await createProject(folder, join(import.meta.dirname, '../../resources/starters'), 'assistant');
  return folder;
}

it('has no problems, and tests that pass with no key and no trust', async () => {
  const bench = await openBench(await newAssistant());
  expect(checkProject(bench.project)).toEqual([]);
  const { results, problems } = await runLocalTests(bench);
  expect([problems, results.map(({ failures }) => failures)]).toEqual([[], [[], [], [], [], []]]);
});

it('chats as the desk, and runs its function only with trust', async () => {
  const folder = await newAssistant();
  const ask = async (...flags: string[]) =>
    (await botbench(folder, ['chat', ...flags], 'What is the fee for 12 days?\n')).output;
  expect(await ask()).toContain('once you trust this project');
  expect(await ask('--trust')).toContain('That comes to 2.00 euros.');
});

it('says once under an answer that the key is missing, however often the model was asked', async () => {
  const { call, say } = await openDebugging(await newAssistant());
  const { id } = await call('chat.start', { agent: 'agents/desk.json' });
  await say(id, 'Recommend something');
  const { notes } = await call('why.provenance', { id, moment: 1, list: 'output', position: 0 });
  expect(notes).toMatchObject([{ message: expect.stringContaining('${vault:openai} names no secret') }]);
});
