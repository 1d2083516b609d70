import { join } from 'node:path';
import { expect, type Locator } from '@playwright/test';
import { replaceInFile, test } from './fixtures';

test('the map follows the chat and the files, and leads to the source by keyboard', async ({
  launch,
  starter,
}) => {
  const bench = await launch(starter);
  const { page, editor } = bench;
  const node = (name: string): Locator => editor.getByRole('button', { name, exact: true });
  await expect(bench.lastTurn).toContainText('Odile');
  await page.keyboard.press('ControlOrMeta+Shift+M');
  await expect(node('Rule Welcome, in this turn')).toBeFocused();

  await bench.say('Supper');
  for (const name of ['Input ask(menu)', 'Rule Menu', 'Action fetch_menu', 'Call menu'])
    await expect(node(`${name}, in this turn`)).toBeInViewport({ ratio: 1 });
  await expect(node('Rule Welcome')).toBeAttached();

  await bench.afterReload(() => replaceInFile(join(starter, 'rules/main.json'), '"Timetable"', '"Arrivals"'));
  const search = editor.getByRole('combobox', { name: 'Find on the map' });
  await search.fill('call');
  await expect(editor.getByRole('option').first()).toBeVisible();
  await search.fill('arrivals');
  await expect(editor.getByRole('option', { name: 'Arrivals' })).toHaveAttribute('aria-selected', 'true');
  await page.keyboard.press('Enter');
  await expect(node('Rule Arrivals')).toBeFocused();
  await expect(editor.getByRole('status')).toContainText(/\d+ hidden/);

  await page.keyboard.press('ArrowLeft');
  await expect(node('Input ask(timetable)')).toBeFocused();
  const before = await editor.getByRole('status').innerText();
  await page.keyboard.press('+');
  await expect(editor.getByRole('status')).not.toHaveText(before);
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('Enter');
  await expect(editor.getByRole('tab', { selected: true })).toHaveAccessibleName('rules/main.json');

  await page.keyboard.press('ControlOrMeta+Shift+M');
  await expect(node('Rule Arrivals')).toBeFocused();
  await node('Call timetable').click();
  await expect(editor.getByRole('tab', { selected: true })).toHaveAccessibleName('http/train.json');

  await test.step('marks are no Tab stops, and a node finds its place in unsaved text', async () => {
    await bench.typeAtTop('\n'.repeat(30));
    await page.keyboard.press('ControlOrMeta+Shift+M');
    await expect(editor.getByRole('button', { name: /^Breakpoint on/ }).first()).toHaveAttribute(
      'tabindex',
      '-1',
    );
    await node('Call timetable').click();
    await bench.showView('http/train.json', 'Form');
    await expect(editor.getByRole('row', { selected: true })).toContainText('timetable');
  });
});
