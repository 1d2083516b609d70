import { join } from 'node:path';
import { expect, it } from 'vitest';
import { addMock } from '#main/network/add-mock';
import type { Bench } from '#main/workbench/bench';
import { exploreAgent } from '#main/workbench/exploring';
import { runLocalTests } from '#main/workbench/project-tests';
import { isFault } from '#shared/testing/exploration';
import { temporaryFolder } from '../../test-support/folders';
import { openBench } from '../../test-support/server';
import { createProject } from './create';

async function openStarter(): Promise<Bench> {
  const folder = temporaryFolder();
  await createProject(folder, join(import.meta.dirname, '../../resources/starters'));
  return openBench(folder);
}

it('has tests that cover every rule, output and call, and still pass once the weather is mocked', async () => {
  const bench = await openStarter();
  const { results, problems, coverage } = await runLocalTests(bench);
  expect([problems, results.flatMap(({ failures }) => failures)]).toEqual([[], []]);
  expect([coverage.rules, coverage.outputs, coverage.calls].flatMap(({ missed }) => missed)).toEqual([]);

  await addMock(bench.project, {
    method: 'GET',
    url: 'https://weather.example.com/*',
    status: 200,
    body: '{}',
  });
  expect((await runLocalTests(bench)).results.flatMap(({ failures }) => failures)).toEqual([]);
});

it('lets the explorer reach every rule and find no fault', { timeout: 60_000 }, async () => {
  const bounds = { seconds: 600, turns: 2000 };
  const { discoveries, coverage } = await exploreAgent(await openStarter(), 'agents/nightjar.json', bounds);
  expect([discoveries.filter(isFault), coverage.rules.missed]).toEqual([[], []]);
});
