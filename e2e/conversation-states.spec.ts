import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { counterBot } from '../test-support/counter-bot';
import { writeFiles } from '../test-support/write-files';
import { test } from './fixtures';

test('a paused turn is approved, an ended chat is undone, and the server’s undo keeps properties', async ({
  launch,
  scratch,
}) => {
  writeFiles(join(scratch, 'bot'), counterBot());
  const bench = await launch(join(scratch, 'bot'));
  await bench.say('pause');
  await bench.press('Approve');
  await expect(bench.lastTurn).toContainText('Approved');

  await bench.say('bye');
  await expect(bench.chat).toContainText('The conversation has ended');
  await bench.press('Undo the last turn');

  await bench.say('count');
  await bench.press('More chat actions');
  await bench.page.getByRole('menuitem', { name: 'Undo as the server does' }).click();
  await expect(bench.lastTurn).not.toContainText('Count 1');
  await bench.say('count');
  await expect(bench.lastTurn).toContainText('Count 2');
});

test('a blocked request goes out once its host is allowed, with the secret that the log never shows', async ({
  launch,
  scratch,
}) => {
  const pins: unknown[] = [];
  const server = createServer((request, response) => {
    pins.push(request.headers['x-pin']);
    response.setHeader('content-type', 'application/json').end('{"price": 7}');
  }).unref();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  writeFiles(join(scratch, 'bot'), counterBot(`http://127.0.0.1:${(server.address() as AddressInfo).port}`));

  const bench = await launch(join(scratch, 'bot'));
  await bench.say('pin-xylophone');
  await bench.say('fetch');
  expect(pins).toEqual([]);
  await bench.press('Allow this host');
  await bench.submit('Allow');
  await expect(bench.lastTurn).toContainText('Got 7');
  expect(pins).toEqual(['pin-xylophone']);
  await bench.showTab('Mocks');
  await expect(bench.page.locator('body')).not.toContainText('xylophone');
  server.close();
});

test('every type of output is shown', async ({ launch, scratch }) => {
  const pixel = 'data:image/gif;base64,R0lGODlhAQABAAAAACwAAAAAAQABAAACAkQBADs=';
  const items = [
    { type: 'text', text: 'Words' },
    { type: 'image', uri: pixel, alt: 'A dot' },
    { type: 'agentFace', uri: 'https://example.test/face.png', alt: 'A face' },
    { type: 'applicationLink', path: 'https://example.test/', label: 'A link' },
    { type: 'button', label: 'A button', onPress: { open: 'basket' } },
    { type: 'other', colour: 'teal' },
    { type: 'inputField', label: 'A field' },
    { type: 'quickReply', value: 'An offer' },
  ];
  const outputs = items.map((item) => ({ valueAlternatives: [item] }));
  writeFiles(join(scratch, 'bot'), {
    ...counterBot(),
    'outputs/main.json': { outputSet: [{ action: 'CONVERSATION_START', outputs }] },
  });

  const bench = await launch(join(scratch, 'bot'));
  await expect(bench.lastTurn.getByRole('img', { name: 'A dot' })).toBeAttached();
  await expect(bench.lastTurn.getByRole('link', { name: 'A link' })).toBeVisible();
  await expect(bench.chat.getByRole('button', { name: 'An offer' })).toBeVisible();
  await bench.press('A button');
  await expect(bench.lastTurn).toContainText(
    /Words.*Not loaded: https:\/\/example\.test\/face\.png.*basket.*teal/,
  );
  await bench.lastTurn.getByLabel('A field').fill('typed');
  await bench.press('Submit');
  await expect(bench.lastTurn).toContainText('typed');
});

test('a new project is made from the welcome screen, and is among the recent ones', async ({
  launch,
  scratch,
}) => {
  const first = await launch();
  await first.page.getByRole('button', { name: /New project/ }).click();
  await first.submit('Create', { Folder: join(scratch, 'my bot é') });
  await expect(first.lastTurn).toContainText('welcome aboard');

  const second = await launch();
  await second.page
    .getByRole('region', { name: 'Recent projects' })
    .getByRole('button', { name: /^my bot é/ })
    .click();
  await expect(second.lastTurn).toContainText('welcome aboard');
});
