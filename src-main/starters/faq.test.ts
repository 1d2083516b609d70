import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { checkProject } from '#main/checks/check';
import { runLocalTests } from '#main/workbench/project-tests';
import { temporaryFolder } from '../../test-support/folders';
import { exportedCopy } from '../../test-support/importing';
import { openBench } from '../../test-support/server';
import { createProject } from './create';

it('has no problems, and tests that cover every phrasing and pass on its export too', async () => {
  const folder = temporaryFolder();
  await createProject(folder, join(import.meta.dirname, '../../resources/starters'), 'faq');
  const bench = await openBench(folder);
  expect(checkProject(bench.project)).toEqual([]);
  const copy = await exportedCopy(folder);
  cpSync(join(folder, 'tests'), join(copy, 'tests'), { recursive: true });

  const runs = [await runLocalTests(bench), await runLocalTests(await openBench(copy))];
  for (const { results, problems } of runs)
    expect([problems, results.map(({ failures }) => failures)]).toEqual([[], [[], [], [], []]]);
  expect(runs[0]?.coverage.rules.missed).toEqual([]);
});
