import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { replaceInFile, test } from './fixtures';

test('palette, menus and keys run the same actions, and the layout is remembered', async ({
  launch,
  electron,
  starter,
}) => {
  const bench = await launch(starter);
  const { page } = bench;
  const { keyboard } = page;
  const isEnabledInMenu = async (id: string) =>
    (await electron.api()).evaluate(
      ({ Menu }, item) => Menu.getApplicationMenu()?.getMenuItemById(item)?.enabled,
      id,
    );
  await expect(bench.lastTurn).toContainText('Odile');

  await test.step('quick open', async () => {
    await keyboard.press('ControlOrMeta+P');
    await keyboard.type('htwea');
    await expect(bench.dialog.getByRole('option', { selected: true })).toHaveText('http/weather.json');
    await keyboard.press('Enter');
    await expect(bench.editor.getByRole('tab', { name: 'http/weather.json' })).toHaveAttribute(
      'aria-selected',
      'true',
    );
    await keyboard.press('ControlOrMeta+Alt+2');
    await expect(bench.editor.getByRole('textbox', { name: 'Text of http/weather.json' })).toBeFocused();
  });

  await test.step('from pane to pane', async () => {
    await keyboard.press('F6');
    await expect(bench.tools.getByRole('tab', { name: 'Inspector' })).toBeFocused();
    await keyboard.press('F6');
    await expect(bench.chat.getByRole('textbox', { name: 'Message' })).toBeFocused();
    await keyboard.press('F6');
    await expect(page.getByRole('tree', { name: 'Files' })).toBeFocused();
  });

  await test.step('native menus', async () => {
    expect(await isEnabledInMenu('undo-turn')).toBe(false);
    await bench.say('Alarm');
    await expect.poll(() => isEnabledInMenu('undo-turn')).toBe(true);
    await (
      await electron.api()
    ).evaluate(({ Menu }) => void Menu.getApplicationMenu()?.getMenuItemById('undo-turn')?.click());
    await expect(bench.chat.getByRole('article')).toHaveCount(1);
  });

  await test.step('the palette', async () => {
    await keyboard.press('ControlOrMeta+Shift+P');
    await keyboard.type('use dark');
    await keyboard.press('Enter');
    await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
    await keyboard.press('ControlOrMeta+Shift+P');
    await keyboard.type('hide proj');
    await expect(bench.dialog.getByRole('option', { selected: true })).toContainText(/(Ctrl|⌘)B$/);
    await keyboard.press('Enter');
    await expect(page.getByRole('tree', { name: 'Files' })).toBeHidden();
  });

  await keyboard.press('ControlOrMeta+3');
  await bench.press('Maximise the tools');
  await expect(bench.editor).toBeHidden();
  const bounds = { x: 40, y: 50, width: 1000, height: 640 };
  await (
    await electron.api()
  ).evaluate(({ BrowserWindow }, to) => BrowserWindow.getAllWindows()[0]!.setBounds(to), bounds);
  await expect.poll(() => page.evaluate('outerWidth')).toBe(bounds.width);

  const next = await launch(starter);
  await expect(next.tools.getByRole('tab', { name: 'Problems' })).toHaveAttribute('aria-selected', 'true');
  await expect(next.page.getByRole('tree', { name: 'Files' })).toBeHidden();
  expect((await next.tools.boundingBox())?.x).toBeLessThan(5);
  expect(
    await (
      await electron.api()
    ).evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0]!.getBounds()),
  ).toEqual(bounds);
  await next.press('Restore the tools');
  await expect(next.editor.getByRole('textbox', { name: 'Text of http/weather.json' })).toBeAttached();
  await next.press('Show or hide the project');
  await expect(next.page.getByRole('tree', { name: 'Files' })).toBeVisible();
});

test('the console logs turns and runs commands, and its ZIP can be dropped', async ({
  launch,
  scratch,
  starter,
}) => {
  replaceInFile(join(starter, 'outputs/main.json'), 'When shall I knock?', 'When\\u001b[2J shall I knock?');
  const bench = await launch(starter);
  const { page } = bench;
  const { keyboard } = page;
  const screen = bench.tools.locator('.xterm-rows');
  const prompt = bench.tools.getByRole('textbox', { name: 'Command' });
  const enter = (line: string) => keyboard.type(`${line}\n`);
  await bench.say('Alarm');
  await keyboard.press('ControlOrMeta+8');
  await expect(prompt).toBeFocused();

  await test.step('the log leads to the source', async () => {
    await expect(screen).toContainText(/turn\s+"Alarm".*fired.*When\uFFFD\[2J shall/);
    const link = (await screen
      .getByText(/^rules\/main\.json:\d+$/)
      .last()
      .boundingBox())!;
    await page.mouse.move(link.x + 10, link.y + 5);
    await page.mouse.click(link.x + 20, link.y + 5, { delay: 50 });
    await expect(bench.editor.getByRole('textbox', { name: 'Text of rules/main.json' })).toBeFocused();
  });

  await test.step('completion and history', async () => {
    await keyboard.press('ControlOrMeta+8');
    await expect(prompt).toBeFocused();
    await keyboard.type('ex');
    await keyboard.type('po');
    await keyboard.press('Tab');
    await keyboard.type('--o');
    await keyboard.press('Tab');
    await expect(prompt).toHaveValue('export --output ');
    await enter('../bot.zip');
    await expect(screen).toContainText('Exported agents/nightjar.json');
    await expect(prompt).toBeVisible();
    await keyboard.press('ArrowUp');
    await expect(prompt).toHaveValue('export --output ../bot.zip');
    await keyboard.press('Control+C');
  });

  await test.step('a command takes input until it is interrupted', async () => {
    await enter('chat');
    await expect(bench.tools.getByRole('textbox', { name: 'Input for chat' })).toBeFocused();
    await enter('Alarm');
    await expect(screen).toContainText(/Alarm.*When\uFFFD\[2J shall I knock[^$]*>\s*$/);
    await keyboard.press('Control+C');
    await expect(prompt).toBeFocused();
  });

  const devTools = await page.context().newCDPSession(page);
  async function drop(path: string): Promise<void> {
    const data = { items: [], files: [path], dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
      await devTools.send('Input.dispatchDragEvent', { type, x: 300, y: 20, data });
  }
  await drop(join(scratch, 'bot.zip'));
  await bench.submit('Import', { 'Project folder': join(scratch, 'imported') });
  await expect(page).toHaveTitle(/^imported/);
  expect(existsSync(join(scratch, 'imported/agents'))).toBe(true);
  await drop(starter);
  await expect(page).toHaveTitle(/^night-train/);
});

test('the active tab stays in sight when the window shrinks', async ({ launch, starter }) => {
  const bench = await launch(starter);
  await expect(bench.lastTurn).toContainText('Odile');
  await bench.page.setViewportSize({ width: 1920, height: 1080 });
  for (const file of [
    'agents/nightjar',
    'rules/after-calls',
    'outputs/before-calls',
    'http/train',
    'http/weather',
  ])
    await bench.goToFile(`${file}.json`);
  const tab = bench.editor.getByRole('tab', { name: 'http/weather.json' });
  await expect(tab).toBeInViewport({ ratio: 0.95 });
  await bench.page.setViewportSize({ width: 1100, height: 800 });
  await expect(tab).toBeInViewport({ ratio: 0.95 });
});
