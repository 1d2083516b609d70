import { join } from 'node:path';
import { expect } from '@playwright/test';
import { groupFiles } from '../test-support/groups';
import { writeFiles } from '../test-support/write-files';
import { test } from './fixtures';
import { inspect, LAPTOP } from './tour';

const VERDICT = {
  winner: 'PRO',
  scores: { PRO: 7, CON: 5 },
  reasoning: 'A trial answers the question of cost.',
};

test('holds a debate in the group’s form, and opens a member’s turn', async ({ launch, scratch }) => {
  test.setTimeout(process.env.SCREENSHOTS ? 400_000 : 90_000);
  const models = [
    { model: 'ann', input: '*Rebut that*', say: 'Then try it for three months, and count.' },
    { model: 'ann', say: 'Most families have no other day to come, and Saturday is crowded already.' },
    { model: 'bob', input: '*Rebut that*', status: 400, say: 'The prompt is too long.' },
    { model: 'bob', say: 'Sunday wages are half as high again.' },
    { model: 'chair', say: JSON.stringify(VERDICT) },
  ];
  const members = [{ agentId: 'eve', displayName: 'Eve', memberType: 'HUMAN' }];
  const folder = join(scratch, 'panel');
  writeFiles(folder, {
    'botbench.json': { format: 1 },
    ...groupFiles({ style: 'DEBATE' }, models),
    'groups/poll.json': { members, phases: [{ name: 'Views', type: 'OPINION', requiresApproval: true }] },
  });
  const bench = await launch(folder);
  const { page, editor } = bench;
  const discussion = editor.getByRole('region', { name: 'Discussion' });
  async function ask(file: string): Promise<void> {
    await bench.openForm(file);
    await discussion.getByLabel('Question for the group').fill('Should we open on Sundays?');
    await page.keyboard.press('Enter');
  }
  await page.setViewportSize(LAPTOP);

  await ask('groups/panel.json');
  await expect(discussion.getByRole('group', { name: 'Judgment' })).toContainText('PRO wins (PRO 7, CON 5)');
  await expect(discussion.getByRole('group', { name: 'Rebuttal (Con)' })).toContainText(
    'The prompt is too long.',
  );
  await discussion.getByRole('button', { name: 'Inspect the turn of Ann' }).first().click();
  await expect(bench.chat.getByRole('status')).toContainText('Saturday is crowded already.');
  await inspect(page, 'group discussion', 'editor');

  await ask('groups/poll.json');
  await discussion.getByLabel('Answer as Eve').fill('Yes.');
  if (process.env.SCREENSHOTS) await inspect(page, 'group pause', 'editor');
  await page.keyboard.press('Enter');
  await discussion.getByRole('button', { name: 'Approve' }).click();
  await expect(discussion.getByRole('status')).toHaveText('Completed');
});
