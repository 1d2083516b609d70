// The rest of the tour: what is folded away at first, and the rarer dialogs. It runs only with SCREENSHOTS.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { writeFiles } from '../test-support/write-files';
import type { Part } from './accessibility';
import { ROOT, test } from './fixtures';
import { inspect, LAPTOP } from './tour';

const FILES = {
  'llm/guide.json': {
    tasks: [
      { id: 'guide', type: 'openai', actions: ['ask_guide'], parameters: { systemMessage: 'Be brief.' } },
    ],
  },
  'mcp/tools.json': {
    mcpServerUrl: 'https://mcp.example.com',
    mcpCalls: [{ name: 'find', actions: ['find'], toolName: 'search' }],
  },
  'groups/panel.json': { name: 'Panel', members: [{ agentId: 'agents/nightjar.json' }] },
  'parsers/plain.json': {},
  'rag/leaflets.json': { name: 'leaflets' },
};

const DIALOGS = [
  'Change the selected message…',
  'Change the user id…',
  'Name this conversation…',
  'Save the conversation to a file…',
  'Delete this conversation…',
  'New test file…',
];

test.describe.configure({ timeout: 1_200_000 });

test('axe finds nothing serious in unfolded forms @screenshots', async ({ launch, starter }) => {
  writeFiles(starter, FILES);
  const bench = await launch(starter);
  const { page } = bench;
  await page.setViewportSize(LAPTOP);
  await expect(bench.lastTurn).toContainText('Odile');
  await bench.run('Show or hide the tools');

  for (const file of [...Object.keys(FILES), 'agents/nightjar.json', 'http/train.json']) {
    await bench.goToFile(file);
    const form = bench.editor.getByRole('group', { name: `Form of ${file}` });
    await expect(form).toBeVisible();
    const folded = form.locator('button[aria-expanded="false"]:not([aria-haspopup])');
    while ((await folded.count()) > 0) await folded.first().click();
    const scroller = await form.evaluateHandle(
      (root) =>
        [root, ...root.querySelectorAll('*')].find(
          (each) => getComputedStyle(each).overflowY === 'auto' && each.scrollHeight > each.clientHeight,
        ) ?? root,
    );
    const pages = await scroller.evaluate((each) => Math.ceil(each.scrollHeight / each.clientHeight));
    for (let shown = 0; shown < pages; shown++) {
      await scroller.evaluate((each, shown) => each.scrollTo(0, shown * each.clientHeight), shown);
      await inspect(page, `unfolded ${file.split('/')[0]} ${shown + 1}`, 'editor');
    }
  }
});

test('axe finds nothing serious in the rarer dialogs and results @screenshots', async ({
  launch,
  starter,
  remote,
}) => {
  const bench = await launch(starter);
  const { page, tools, dialog } = bench;
  const look = (screen: string, part: Part): Promise<void> => inspect(page, screen, part);
  async function lookAndClose(screen: string): Promise<void> {
    await expect(dialog).toBeVisible();
    await look(`dialog ${screen}`, 'overlay');
    await page.keyboard.press('Escape');
    await expect(dialog).toBeHidden();
  }
  await page.setViewportSize(LAPTOP);
  await expect(bench.lastTurn).toContainText('Odile');

  await test.step('a blocked call', async () => {
    await bench.say('Weather');
    await look('blocked call', 'window');
    for (const name of ['Create a mock', 'Allow this host']) {
      await bench.lastTurn.getByRole('button', { name }).click();
      await lookAndClose(name);
    }
  });

  for (const command of DIALOGS) {
    await bench.run(command);
    await lookAndClose(command.replace('…', ''));
  }

  await test.step('the explorer', async () => {
    await bench.showTab('Tests');
    await bench.showTab('Explorer');
    await bench.press('Explore');
    await tools.getByRole('treeitem', { name: 'Weather' }).click({ timeout: 90_000 });
    await expect(tools.getByRole('list', { name: 'Shortest conversation' })).toBeVisible();
    await look('explored', 'tools');
  });

  await test.step('servers', async () => {
    await bench.showTab('Servers');
    await bench.press('Add a server');
    await bench.submit('Add', { Name: 'staging', URL: remote.url });
    await bench.press('Deploy…');
    await bench.submit('Deploy to production');
    await expect(tools.getByRole('status')).toContainText('Version 1 is ready');
    for (const name of ['Run the tests there…', 'Roll back…']) {
      await bench.press('More for staging');
      await page.getByRole('menuitem', { name }).click();
      await lookAndClose(name.replace('…', ''));
    }
    await bench.showTab('Local API');
    await tools.getByLabel('Port').fill('0');
    await bench.press('Switch on');
    await expect(tools.getByRole('definition')).toHaveCount(2);
    const [url, agent] = await tools.getByRole('definition').allInnerTexts();
    await fetch(`${url!.trim()}/agents/${agent!.trim()}/start?userId=ada`, { method: 'POST' });
    await expect(tools.getByRole('list', { name: 'Conversations through the API' })).toContainText('ada');
    await look('local api on', 'tools');
  });
});

test('axe finds nothing serious in the report of an upgrade @screenshots', async ({ launch, scratch }) => {
  const archive = join(ROOT, '../shared/bots/v5-bot-father-4.zip');
  test.skip(!existsSync(archive), 'Bot Father is not part of the repository.');
  const bench = await launch();
  await bench.page.setViewportSize(LAPTOP);
  await bench.press(/^Import a ZIP/);
  await bench.submit('Import', { File: archive, 'Project folder': join(scratch, 'father') });
  await expect(bench.dialog.getByRole('group', { name: 'Needs your attention' })).toBeVisible();
  await inspect(bench.page, 'upgrade report', 'overlay');
});
