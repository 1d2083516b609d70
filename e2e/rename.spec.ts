import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { test } from './fixtures';

test('names are completed, found and renamed, and files renamed, deleted and brought back', async ({
  launch,
  starter,
}) => {
  const read = (file: string): string => readFileSync(join(starter, file), 'utf8');
  const bench = await launch(starter);
  const { page } = bench;
  const { keyboard } = page;

  await test.step('a search leads to a place, where a template path is completed', async () => {
    await bench.openFile('http/weather.json');
    await keyboard.press('ControlOrMeta+Shift+F');
    await expect(page.getByRole('textbox', { name: 'Search the project' })).toBeFocused();
    await keyboard.type('/forecast');
    await bench.tools.getByRole('treeitem', { name: /"path": "\/forecast"/ }).click();
    await expect(bench.editor.getByRole('textbox')).toBeFocused();
    await keyboard.type('/{properties.passengerN', { delay: 20 });
    await expect(page.locator('.suggest-widget')).toContainText('passengerName');
    await keyboard.press('Enter');
    await keyboard.type('}');
    await expect(bench.editor).toContainText('/{properties.passengerName}');
  });

  await test.step('a rename refuses a clash, and reaches saved and unsaved files', async () => {
    await keyboard.press('ArrowLeft');
    await keyboard.press('Shift+F12');
    await expect(bench.tools).toContainText('Uses of the property "passengerName"');
    await bench.editor.locator('.view-lines').getByText('passengerName').hover();
    await expect(page.locator('.monaco-hover').first()).toContainText('properties/main.json');
    await keyboard.press('F2');
    await bench.dialog.getByLabel('New name').fill('usualDish');
    await keyboard.press('Enter');
    await expect(bench.dialog).toContainText('already has the property "usualDish"');
    await bench.submit('Rename', { 'New name': 'guest' });
    await expect(bench.editor).toContainText('/{properties.guest}');
    await expect(bench.tools).not.toContainText('passengerName');
    expect(read('outputs/main.json')).toContain('properties.guest');
    expect(read('outputs/main.json')).not.toContain('passengerName');
    expect(read('tests/nightjar.yaml')).toContain('properties: { guest: Ada }');
    expect(read('http/weather.json')).not.toContain('guest');
    await expect(bench.editor.getByRole('tab', { name: 'outputs/main.json' })).toHaveCount(0);
  });

  await test.step('a renamed file keeps its unsaved text and its step', async () => {
    await bench.showTab('Inspector');
    await page.getByRole('treeitem', { name: 'http/weather.json' }).click({ button: 'right' });
    await page.getByRole('menuitem', { name: 'Rename…' }).click();
    await bench.submit('Rename', { 'New name': 'sky' });
    await expect(bench.editor.getByRole('tab', { selected: true })).toHaveAccessibleName(/http\/sky\.json/);
    await expect(bench.editor.getByRole('tab', { name: /weather/ })).toHaveCount(0);
    await keyboard.press('ControlOrMeta+S');
    await expect.poll(() => read('http/sky.json')).toContain('{properties.guest}');
    expect(read('workflows/main.json')).toContain('http/sky.json');
  });

  await test.step('a deletion is undone, also in a workflow with unsaved edits', async () => {
    const before = read('workflows/main.json');
    await bench.openFile('workflows/main.json');
    await bench.typeAtTop('/*mine*/');
    await page.getByRole('treeitem', { name: 'http/sky.json' }).click();
    await page.getByRole('tree', { name: 'Files' }).press('Delete');
    await expect(bench.dialog).toContainText('taken out of workflows/main.json');
    await bench.submit('Delete');
    expect(existsSync(join(starter, 'http/sky.json'))).toBe(false);
    expect(read('workflows/main.json')).not.toContain('sky');

    await page.getByRole('tree', { name: 'Files' }).press('ControlOrMeta+Z');
    await expect(page.getByRole('treeitem', { name: 'http/sky.json' })).toBeVisible();
    await expect(bench.editor.getByRole('tab', { selected: true })).toHaveAccessibleName(/http\/sky\.json/);
    await keyboard.press('ControlOrMeta+Shift+S');
    await expect.poll(() => read('workflows/main.json')).toBe(`/*mine*/${before}`);
  });

  await test.step("a form's field completes, explains and leads to a definition", async () => {
    await bench.press('Form');
    const path = bench.editor.getByRole('textbox', { name: 'Path', exact: true });
    await path.fill('/');
    await keyboard.type('{vars.');
    await expect(page.getByRole('option', { name: /^trainName/ })).toBeVisible();
    await keyboard.press('ArrowDown');
    await keyboard.press('Enter');
    await keyboard.type('}');
    await expect(path).toHaveValue('/{vars.trainName}');
    await path.hover({ position: { x: 80, y: 14 } });
    await expect(page.getByRole('tooltip')).toContainText('Defined in variables/default.json');
    await keyboard.press('ArrowLeft');
    await keyboard.press('F12');
    await expect(bench.editor.getByRole('tab', { selected: true })).toHaveAccessibleName(
      'variables/default.json',
    );
  });
});
