import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { replaceInFile, test } from './fixtures';

test('a reply is recorded and outlives its server, and a scenario takes one click', async ({
  launch,
  starter,
  electron,
}) => {
  const server = createServer((_, response) =>
    response
      .writeHead(200, { 'Content-Type': 'application/json', 'Set-Cookie': 'id=made-up-cookie' })
      .end(JSON.stringify({ sky: 'golden', temperature: 21, access_token: 'made-up-token' })),
  ).unref();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  const origin = `http://127.0.0.1:${port}`;
  replaceInFile(join(starter, 'http/weather.json'), 'https://weather.example.com', origin);

  const bench = await launch(starter);
  const { tools, lastTurn } = bench;
  const newest = tools.getByRole('button', { name: /https?:\/\// }).first();
  await bench.showTab('Mocks');

  await test.step('a blocked request gives no advice for the command line', async () => {
    await bench.say('Weather');
    await newest.click();
    await expect(tools).toContainText(`Add a mock, or allow the host 127.0.0.1:${port}.`);
    await expect(tools).not.toContainText('--allow');
    await newest.click();
  });

  await test.step('record', async () => {
    await bench.press('Record');
    await expect(tools.getByRole('button', { name: 'Record', pressed: true })).toBeVisible();
    await lastTurn.getByRole('button', { name: 'Allow this host' }).click();
    await bench.submit('Allow');
    await expect(lastTurn).toContainText('golden, 21 degrees');
    await expect(newest).toContainText('recorded');
    await bench.press('Record');
    const recorded = readFileSync(join(starter, `mocks/127.0.0.1-${port}.json`), 'utf8');
    expect(recorded).toContain('golden');
    expect(recorded).not.toContain('made-up');
  });

  await test.step('replay with the server gone', async () => {
    server.close().closeAllConnections();
    await bench.say('Weather');
    await expect(lastTurn).toContainText('golden, 21 degrees');
    await newest.click();
    await expect(tools.getByRole('button', { name: `mocks/127.0.0.1-${port}.json, route 1` })).toBeVisible();
    await bench.press('Copy as curl');
    const api = await electron.api();
    await expect
      .poll(() => api.evaluate(({ clipboard }) => clipboard.readText()))
      .toContain(`curl '${origin}/forecast?city=Trieste'`);
  });

  await test.step('switch a scenario on and off', async () => {
    await bench.press('the kitchen is down');
    await expect(tools.getByRole('button', { name: 'the kitchen is down', pressed: true })).toBeVisible();
    await bench.say('Supper');
    await expect(lastTurn).toContainText('could make nothing of the answer');
    await expect(newest).toContainText('the kitchen is down503');
    await bench.press('None');
    await expect(tools.getByRole('button', { name: 'None', pressed: true })).toBeVisible();
    await bench.say('Supper');
    await expect(lastTurn).toContainText('Goulash');
  });
});
