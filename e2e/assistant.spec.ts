import { cpSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { ROOT, test } from './fixtures';
import { inspect, LAPTOP } from './tour';

test('the assistant starter cites, asks for approval, delegates and forks, with no key', async ({
  launch,
  scratch,
}) => {
  test.slow();
  const folder = join(scratch, 'library');
  cpSync(join(ROOT, 'resources/starters/assistant'), folder, { recursive: true });
  // The chat must begin with the manifest's agent, and not with the first.
  renameSync(join(folder, 'agents/reading-guide.json'), join(folder, 'agents/a-reading-guide.json'));
  const bench = await launch(folder);
  const { page, chat, lastTurn, tools } = bench;
  await page.setViewportSize(LAPTOP);
  await expect(lastTurn).toContainText('Welcome to the Lantern Library');

  await test.step('search the knowledge, and follow the citation', async () => {
    await bench.say('How long can I keep a book?');
    await expect(lastTurn).toContainText('three weeks');
    await lastTurn.getByRole('list', { name: 'Sources' }).getByText('Borrowing › Loans').click();
    await expect(
      bench.editor.getByRole('textbox', { name: 'Text of knowledge/borrowing.md' }),
    ).toBeAttached();
  });

  await test.step('approve a tool call', async () => {
    await bench.say('Reserve Moby-Dick');
    await expect(chat.getByRole('group', { name: 'Call of reserve_book' })).toContainText('Moby-Dick');
    await chat.getByRole('button', { name: 'Approve', exact: true }).last().click();
    await expect(lastTurn).toContainText('Moby-Dick is waiting for you on shelf B4.');
  });

  await test.step('delegate', async () => {
    await bench.say('Recommend something');
    await expect(lastTurn).toContainText('Try The Moonstone');
    await expect(lastTurn.getByRole('list', { name: 'Tools and tokens' })).toContainText('reading-guide');
  });

  await test.step('fork without a request', async () => {
    await bench.showTab('Mocks');
    await expect(tools.getByText('api.openai.com').first()).toBeVisible();
    await bench.press('Clear');
    await bench.run('Fork at the selected turn');
    await expect(page.getByText('Forked after turn 5').first()).toBeVisible();
    await expect(chat).toContainText(/three weeks.*shelf B4.*The Moonstone/s);
    await bench.showTab('Inspector');
    await expect(tools).toContainText('The model’s reply to task 1 of llm/desk.json');
    await bench.showTab('Trace');
    await expect(tools).toContainText('converseWithAgent');
    await bench.showTab('Mocks');
    await expect(tools.getByText('No requests yet')).toBeVisible();
  });

  await test.step('run a function once the project is trusted', async () => {
    await bench.say('What is the fee for 12 days?');
    await expect(lastTurn).toContainText('once you trust this project');
    await expect(tools.getByText('api.openai.com').first()).toBeVisible();
    await bench.showTab('Project tools');
    await expect(tools.getByRole('row', { name: /late_fee/ })).toBeAttached();
    await inspect(page, 'Project tools', 'window');

    await chat.getByRole('button', { name: 'Trust this project…' }).click();
    await page.getByRole('button', { name: 'Trust', exact: true }).click();
    await expect(tools.getByRole('button', { name: 'Stop trusting' })).toBeVisible();
    await bench.say('What is the fee for 12 days?');
    await expect(lastTurn).toContainText('That comes to 2.00 euros.');
  });
});
