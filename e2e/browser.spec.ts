import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import { chromium, expect } from '@playwright/test';
import { CHROMIUM, ROOT, test } from './fixtures';
import { Workbench } from './workbench';

test('--browser serves the same workbench to a tab', async ({ scratch, starter }) => {
  test.skip(!CHROMIUM, 'There is no chromium on the PATH.');
  const browser = await chromium.launch({ executablePath: CHROMIUM });
  const server = spawn(process.execPath, [join(ROOT, 'bin/botbench.js'), 'open', starter, '--browser'], {
    env: { ...process.env, BOTBENCH_HOME: join(scratch, 'home') },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(server, 'exit');
  try {
    const [printed] = await once(server.stdout, 'data');
    const bench = new Workbench(await (await browser.newContext()).newPage());
    await bench.page.goto(/http\S+/.exec(String(printed))![0]);

    await bench.say('Alarm');
    await expect(bench.lastTurn).toContainText('When shall I knock?');
    await bench.openFile('rules/main.json');
    await expect(bench.editor).toContainText('behaviorGroups');

    const { violations } = await new AxeBuilder({ page: bench.page }).analyze();
    const grave = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect(grave.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);

    await bench.press('Export');
    await bench.press('Browse…');
    await bench.press('night-train');
    await expect(bench.page.getByRole('button', { name: 'outputs' })).toBeVisible();
    await bench.press('Choose this folder');
    await expect(bench.dialog.getByLabel('ZIP file')).toHaveValue(join(starter, 'nightjar.zip'));
  } finally {
    await browser.close();
    server.kill();
    await exited;
  }
});
