import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expect, type Locator } from '@playwright/test';
import { counterBot } from '../test-support/counter-bot';
import { writeFiles } from '../test-support/write-files';
import { graveFaults } from './accessibility';
import { replaceInFile, test } from './fixtures';
import type { Workbench } from './workbench';

const turn = (bench: Workbench, number: number): Locator =>
  bench.chat.getByRole('article', { name: `Turn ${number}`, exact: true });

async function choose(bench: Workbench, item: string): Promise<void> {
  await bench.press('More chat actions');
  await bench.page.getByRole('menuitem', { name: item }).click();
}

async function onTurn(bench: Workbench, number: number, action: string): Promise<void> {
  await turn(bench, number).hover();
  await turn(bench, number).getByRole('button', { name: action }).click();
}

async function sayUntilPaused(bench: Workbench, text: string, where: string): Promise<void> {
  await bench.chat.getByRole('textbox', { name: 'Message' }).fill(text);
  await bench.page.keyboard.press('Enter');
  await expect(bench.chat.getByRole('alert')).toContainText(where);
}

test('a turn pauses at a breakpoint, and edits change its answer', async ({ launch, starter }) => {
  let bench = await launch(starter);

  await test.step('set a breakpoint in the gutter, and move it from outside', async () => {
    await bench.openFile('properties/main.json');
    await bench.showTab('Debugger');
    const word = bench.editor.getByText('"wakeTime"');
    // The gutter offers a breakpoint once it knows the file's places.
    await expect(async () => {
      const line = (await word.boundingBox())!;
      const gutter = (await bench.editor.locator('.glyph-margin').boundingBox())!;
      await bench.page.mouse.move(gutter.x + gutter.width / 2, line.y + line.height / 2, { steps: 2 });
      await expect(bench.editor.locator('.glyph-margin-widgets > *')).toHaveCount(1, { timeout: 500 });
    }).toPass();
    await bench.page.mouse.down();
    await bench.page.mouse.up();
    await expect(bench.tools.getByRole('checkbox', { name: 'property wakeTime' })).toBeChecked();
    await bench.tools.getByLabel('Expression to watch').fill('properties.wakeTime');
    await bench.page.keyboard.press('Enter');
    await expect(bench.tools.getByRole('group', { name: 'Watch' })).toContainText('nothing');
    await bench.afterReload(() =>
      replaceInFile(join(starter, 'properties/main.json'), '"setOnActions": [', '"setOnActions": [{},'),
    );
  });

  await test.step('after a restart, pause there and change the property', async () => {
    bench = await launch(starter);
    await sayUntilPaused(bench, 'wake me at 7:15', 'The property wakeTime was written');
    await expect(bench.editor.getByRole('tab', { selected: true })).toHaveAccessibleName(
      'properties/main.json',
    );
    await expect(bench.tools.getByRole('group', { name: 'Watch' })).toContainText('"7:15"');
    await expect(bench.chat.getByRole('textbox', { name: 'Message' })).toBeFocused();
    await bench.editor.getByRole('button', { name: 'Form', exact: true }).click();
    await bench.tools.getByRole('button', { name: 'wakeTime', exact: true }).first().click();
    await expect(
      bench.editor.getByRole('button', { name: 'Breakpoint on the property wakeTime' }),
    ).toHaveAttribute('aria-pressed', 'true');
    await bench.press('Change wakeTime');
    await bench.submit('Set', { Value: 'Noon' });
    await expect(bench.tools.getByRole('group', { name: 'Watch' })).toContainText('"Noon"');
    expect(await graveFaults(bench.page)).toEqual([]);
    await bench.page.keyboard.press('F10');
    await expect(bench.chat.getByRole('alert')).toContainText('Before the step output');
    await bench.press('Continue');
    await expect(bench.lastTurn).toContainText('Noon it is');
  });

  await test.step('abort, which gives the message back', async () => {
    await sayUntilPaused(bench, 'wake me at 6:30', 'wakeTime');
    await bench.press('Abort');
    await expect(bench.chat.getByRole('textbox', { name: 'Message' })).toHaveValue('wake me at 6:30');
    await expect(bench.lastTurn).toHaveAccessibleName('Turn 2');
  });

  await test.step('pause at a call by its name, and make up the reply', async () => {
    await bench.press('Add a breakpoint');
    await bench.dialog.getByLabel('Kind').selectOption('call');
    await bench.submit('Add', { Name: 'forecast' });
    await sayUntilPaused(bench, 'Weather', 'Before the call forecast');
    await bench.press('Step');
    await bench.press('Change the reply');
    await bench.submit('Set', { Body: '{"sky": "green", "temperature": 30}' });
    await expect(bench.tools.getByRole('group', { name: 'Reply' })).toContainText('edited');
    await bench.press('Continue');
    await expect(bench.lastTurn).toContainText('green, 30 degrees');
  });

  await test.step('change a property between turns, and undo that', async () => {
    const watches = bench.tools.getByRole('group', { name: 'Watch' });
    await choose(bench, 'Set a property');
    await bench.submit('Set', { Name: 'wakeTime', Value: 'Dusk' });
    await expect(watches).toContainText('"Dusk"');
    await bench.press('Undo the last turn');
    await expect(watches).toContainText('"Noon"');
  });

  await test.step('give the next message a context, as another user', async () => {
    await choose(bench, 'Change the user id');
    await bench.submit('Set', { 'User id': 'ada' });
    await choose(bench, 'Change the context');
    await bench.submit('Set', { 'Context name': 'plan', 'Context value': 'gold' });
    await expect(bench.chat).toContainText(/The user is now ada.*Context for the next message: plan/);
    await bench.say('help');
    await expect(bench.lastTurn).toContainText('with context plan');
  });

  await test.step('set a breakpoint on the map, which pauses the opening turn too', async () => {
    await choose(bench, 'Start again');
    await expect(bench.lastTurn).toHaveAccessibleName('Turn 1');
    await bench.say('help');
    await bench.openFile('agents/nightjar.json');
    await turn(bench, 1).getByText('Conversation started').click();
    await bench.showTab('Debugger');
    await bench.editor.getByRole('button', { name: 'Map', exact: true }).click();
    await bench.editor
      .getByRole('button', { name: 'Breakpoint on the rule Welcome', exact: true })
      .press('Enter');
    await expect(bench.tools.getByRole('checkbox', { name: 'rule Welcome' })).toBeChecked();
    await choose(bench, 'Start again');
    await bench.press('Continue');
    await expect(bench.lastTurn).toHaveAccessibleName('Turn 1');
  });
});

test('forks and live replay send no POST again', async ({ launch, scratch }) => {
  let posts = 0;
  const server = createServer((_, response) =>
    response.writeHead(200, { 'Content-Type': 'application/json' }).end(`{"price": ${++posts}}`),
  );
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve).unref());
  const folder = join(scratch, 'bot');
  const outputs = join(folder, 'outputs/main.json');
  writeFiles(folder, counterBot(`http://127.0.0.1:${(server.address() as AddressInfo).port}`));
  const bench = await launch(folder);
  for (const message of ['count', 'fetch']) await bench.say(message);
  await bench.press('Allow this host');
  await bench.submit('Allow');
  await expect(bench.lastTurn).toContainText('Got 1');
  await bench.say('count');

  await test.step('fork, change an earlier message, and compare', async () => {
    await onTurn(bench, 4, 'Fork after this turn');
    await expect(bench.page.getByText('Forked after turn 4').first()).toBeVisible();
    await onTurn(bench, 2, 'Change this turn');
    await bench.submit('Play again', { Message: 'roll' });
    await expect(bench.lastTurn).toContainText('Count 1');
    await expect(turn(bench, 3)).toContainText('Got 1');
    await choose(bench, 'Compare');
    await expect(bench.dialog.getByRole('row', { name: /Turn 4/ }).locator('del, ins')).toHaveText([
      '2',
      '1',
    ]);
    expect(await graveFaults(bench.page)).toEqual([]);
    await bench.submit('Close');
    await bench.press('Clear the marks');
    expect(posts).toBe(1);
  });

  await test.step('a save replays the conversation and marks what changed', async () => {
    replaceInFile(outputs, 'Got {', 'Paid {');
    await expect(turn(bench, 3).locator('del, ins')).toHaveText(['Got', 'Paid']);
    await expect(bench.chat.getByText('1 reply changed')).toBeVisible();
    await bench.say('count');
    await expect(bench.lastTurn).toContainText('Count 2');
    await onTurn(bench, 4, 'Go back to this turn');
    await expect(bench.chat.getByRole('slider', { name: 'Travel in time' })).toHaveValue('4');
    expect(posts).toBe(1);
  });

  await test.step('a request that has changed waits for the author', async () => {
    replaceInFile(join(folder, 'http/main.json'), '/things', '/wares');
    await expect(turn(bench, 3)).toContainText('Request not sent');
    expect(posts).toBe(1);
    await bench.press('Send it');
    await expect(turn(bench, 3)).toContainText('Paid 2');
  });

  await test.step('switched off, a save leaves the past alone', async () => {
    await choose(bench, 'Live replay');
    await bench.afterReload(() => replaceInFile(outputs, 'Count {', 'Tally {'));
    await bench.say('count');
    await expect(bench.lastTurn).toContainText('Tally 2');
    await expect(turn(bench, 4)).toContainText('Count 1');
    expect(readFileSync(join(scratch, 'home/settings.json'), 'utf8')).toMatch(/"liveReplay":\s*false/);
  });

  await test.step('name it, save it and open the file', async () => {
    await choose(bench, 'Name this conversation');
    await bench.submit('Set', { Name: 'Two prices' });
    await choose(bench, 'Save the conversation');
    await bench.submit('Save');
    await choose(bench, 'Start again');
    await expect(bench.lastTurn).toHaveAccessibleName('Turn 1');
    const chooser = bench.page.waitForEvent('filechooser');
    await choose(bench, 'Open a saved conversation');
    await (await chooser).setFiles(join(scratch, 'two-prices.conversation.json'));
    await expect(bench.lastTurn).toContainText('Tally 2');
    expect(posts).toBe(2);
  });
  server.close();
});
