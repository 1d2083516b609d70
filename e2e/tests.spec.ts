import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import { expect, type Page } from '@playwright/test';
import { counterBot, PRICE_MOCK } from '../test-support/counter-bot';
import { writeFiles } from '../test-support/write-files';
import { replaceInFile, test } from './fixtures';

async function expectAccessible(page: Page): Promise<void> {
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    // Electron cannot open the second page that axe otherwise uses.
    const axe = new AxeBuilder({ page }).setLegacyMode().include('[aria-label="Tools"]');
    const grave = (await axe.analyze()).violations.filter(({ impact }) =>
      /serious|critical/.test(`${impact}`),
    );
    expect(grave.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
  }
}

test('a conversation becomes a test that fails, is debugged and accepted; coverage and the explorer show the rest', async ({
  launch,
  scratch,
}) => {
  const folder = join(scratch, 'counter');
  writeFiles(folder, { ...counterBot(), ...PRICE_MOCK });
  const bench = await launch(folder);
  const { page, tools, editor } = bench;
  const saved = (): string => readFileSync(join(folder, 'tests/main.yaml'), 'utf8');
  const row = (name: string) => tools.getByRole('treeitem', { name });
  const reword = (from: string, to: string) =>
    bench.afterReload(() => replaceInFile(join(folder, 'outputs/main.json'), from, to));

  await test.step('save as test', async () => {
    await expect(bench.lastTurn).toContainText('Hello');
    await bench.say('count');
    await bench.say('fetch');
    await bench.press('More chat actions');
    await page.getByRole('menuitem', { name: 'Save as test' }).click();
    await bench.submit('Save', { Name: 'counts' });
    await expect(row('counts, passed')).toBeVisible();
  });

  await test.step('break, fail, debug, accept', async () => {
    const before = saved();
    await reword('Count {', 'Total {');
    await bench.press('Run all');
    const details = tools.getByRole('group', { name: 'Selected test' });
    await expect(details.getByRole('definition')).toHaveText(['it says "Count 1"', 'it says "Total 1"']);
    await expect(details.getByRole('button', { name: 'outputs/main.json' }).first()).toBeVisible();
    await details.getByRole('button', { name: /^tests\/main.yaml:\d+$/ }).click();
    await expect(editor.locator('.squiggly-error')).toHaveCount(1);
    await expectAccessible(page);

    await bench.press('Open in the debugger');
    await expect(tools.getByRole('tab', { name: 'Inspector', selected: true })).toBeVisible();
    await expect(bench.chat.getByRole('article')).toHaveCount(2);
    await expect(bench.lastTurn).toContainText('Total 1');

    await bench.showTab('Tests');
    await bench.press('Accept');
    await expect(row('counts, passed')).toBeVisible();
    await expect(editor.locator('.squiggly-error')).toHaveCount(0);
    expect(saved()).toBe(before.replace('Count 1', '"Total 1"'));
  });

  await test.step('run on save, and accept among unsaved edits', async () => {
    await tools.getByRole('checkbox', { name: 'On save' }).check();
    await reword('Total {', 'Sum {');
    await expect(row('counts, failed')).toBeVisible();
    await bench.typeAtTop('# mine\n');
    await bench.press('Accept');
    await expect(page.getByText('Accepted, among your unsaved edits').first()).toBeVisible();
    expect(saved()).toContain('Total 1');
    await page.keyboard.press('ControlOrMeta+S');
    await expect(row('counts, passed')).toBeVisible();
    expect(saved()).toMatch(/^# mine\n.*"Sum 1"/s);
    await tools.getByRole('checkbox', { name: 'On save' }).uncheck();
  });

  await test.step('coverage', async () => {
    await bench.showTab('Coverage');
    await expect(tools.getByRole('list', { name: 'Covered' })).toContainText('Rules 2 of 6');
    await editor.getByRole('tab', { name: 'agents/main.json' }).click();
    await editor.getByRole('button', { name: 'Map', exact: true }).click();
    await expect(editor.getByRole('img', { name: 'Never ran in the tests' }).first()).toBeAttached();
    await row('roll rules/main.json').click();
    await bench.showView('rules/main.json', 'Form');
    const form = editor.getByRole('group', { name: 'Form of rules/main.json' });
    await expect(form.getByRole('img', { name: 'Never ran in the tests' })).toHaveCount(4);
    await expectAccessible(page);
    await bench.showView('rules/main.json', 'Text');
    await row('roll rules/main.json').click();
    const marked = editor.getByTitle('Never ran in the tests');
    await expect(marked.first()).toBeAttached();
    await bench.afterReload(() => replaceInFile(join(folder, 'rules/main.json'), 'do(bye)', 'do(leave)'));
    await expect(marked).toHaveCount(0);
  });

  await test.step('explore', async () => {
    await bench.showTab('Explorer');
    await bench.press('Explore');
    await expect(row('The rule "bye" never fired.')).toBeAttached({ timeout: 15_000 });
    const moves = tools.getByRole('list', { name: 'Shortest conversation' }).getByRole('listitem');
    await expect(moves).toHaveCount(2);
    const nonsense = await moves.last().innerText();
    await expectAccessible(page);
    await bench.press('Open in the chat');
    await expect(bench.lastTurn).toContainText(nonsense);
    await bench.press('Write tests');
    await bench.showTab('Results');
    await expect(row('tests/explored.yaml')).toBeVisible();
    await bench.press('Run all');
    await expect(tools.getByRole('status')).toHaveText(/^([2-9]|\d\d+) passed$/);
  });

  await test.step('a new file completes its keys', async () => {
    await bench.press('New test file');
    await bench.submit('Create', { Name: 'more' });
    await editor.getByRole('textbox', { name: 'Text of tests/more.yaml' }).focus();
    await page.keyboard.press('ControlOrMeta+End');
    await page.keyboard.type('          sta');
    await expect(page.locator('.suggest-widget')).toContainText('state');
    await page.keyboard.press('Escape');
    await editor.getByText('expect', { exact: true }).first().hover();
    await expect(page.getByText('Of this step’s turn')).toBeVisible();
  });
});
