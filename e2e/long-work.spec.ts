import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expect, type Page } from '@playwright/test';
import { writeFiles } from '../test-support/write-files';
import { graveFaults } from './accessibility';
import { test } from './fixtures';
import type { Workbench } from './workbench';

const many = <Item>(count: number, make: (at: number) => Item): Item[] =>
  Array.from({ length: count }, (_, at) => make(at));

async function run({ page }: Workbench, command: string): Promise<void> {
  await page.keyboard.press('ControlOrMeta+Shift+P');
  await page.getByRole('dialog').getByRole('combobox').fill(`>${command}`);
  await page.getByRole('option', { name: command }).first().click();
}

/** The page itself presses the button as soon as it shows the text, since the work would not wait for Playwright. */
function pressOnceShown(page: Page, text: string, button: string): Promise<void> {
  return page.evaluate(
    ({ text, button }) =>
      new MutationObserver((_, observer) => {
        if (!document.body.textContent.includes(text)) return;
        observer.disconnect();
        [...document.querySelectorAll('button')]
          .findLast((each) => each.textContent.includes(button))
          ?.click();
      }).observe(document.body, { subtree: true, childList: true, characterData: true }),
    { text, button },
  );
}

test('long work tells its step, and cancelling it leaves nothing behind', async ({
  launch,
  scratch,
  starter,
}) => {
  const bench = await launch(starter);
  const { page, tools } = bench;
  await expect(bench.lastTurn).toBeVisible();

  await test.step('an import', async () => {
    const [sheet, folder] = [join(scratch, 'questions.csv'), join(scratch, 'imported')];
    writeFileSync(
      sheet,
      `Question,Answer\n${many(2000, (at) => `what is item${at},Answer ${at}\n`).join('')}`,
    );
    await run(bench, 'Import a ZIP');
    await pressOnceShown(page, 'Reading the file…', 'Cancel');
    await bench.submit('Import', { File: sheet, 'Project folder': folder });
    expect(existsSync(folder)).toBe(false);
  });

  await test.step('a deployment to a server that hangs', async () => {
    const server = createServer(({ url = '' }, response) => {
      if (!url.includes('strategy=merge')) response.end(url.includes('preview') ? '{"resources":[]}' : '[]');
    });
    await once(server.listen(0, '127.0.0.1').unref(), 'listening');
    await bench.showTab('Servers');
    await bench.press('Add a server');
    await bench.submit('Add', {
      Name: 'slow',
      URL: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    });
    await bench.press('Deploy…');
    await bench.submit('Deploy to production');
    await expect(tools).toContainText('Merging…');
    expect(await graveFaults(page, 'tools')).toEqual([]);
    await tools.getByRole('button', { name: 'Cancel' }).click();
    await expect(tools).toContainText('Cancelled.');
    server.close();
  });

  await test.step('the tests', async () => {
    const tests = many(1000, (at) => `  - { name: test ${at}, steps: [${'{ say: hello }, '.repeat(5)}] }\n`);
    await bench.afterReload(() => writeFiles(starter, { 'tests/many.yaml': `tests:\n${tests.join('')}` }));
    await bench.showTab('Tests');
    await pressOnceShown(page, ' of 10', 'Cancel');
    await bench.press('Run all');
    await expect(tools.getByRole('status').filter({ hasText: /passed|failed/ })).toContainText(
      /^\d{1,3} passed$/,
    );
  });

  await test.step('a reply that is long enough to be deflated arrives whole', async () => {
    const text = many(100_000, (at) => `Zug ${at} nach Győr 🚂`).join('\n');
    writeFiles(starter, { 'notes.md': text });
    const reply = await page.evaluate<string>(
      `botbench.request('{"name":"file.read","input":{"file":"notes.md"}}')`,
    );
    expect((JSON.parse(reply) as { result: { text: string } }).result.text === text).toBe(true);
  });

  await test.step('the checks', async () => {
    // Those of the starter are over before a button could be pressed.
    await page.evaluate(
      `for (const name of ['checks.run', 'checks.stop']) botbench.request(JSON.stringify({ name, input: {} }))`,
    );
    const statusBar = page.getByRole('contentinfo');
    await statusBar.getByRole('button', { name: 'Not fully checked. Check again' }).click();
    await expect(statusBar.getByRole('button', { name: /^0 errors/ })).toBeVisible();
  });
});
