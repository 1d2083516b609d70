import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { bikeShop } from '../test-support/bike-shop';
import { WIRES } from '../test-support/model-wires';
import { writeFiles } from '../test-support/write-files';
import { graveFaults } from './accessibility';
import { replaceInFile, test } from './fixtures';

const MARKUP =
  '<b>List<String></b> <img src=x onerror="document.title=1"> ![map](https://maps.example.com/a.png) [go](javascript:void(0))';
const BOTH = ['lamp', 'lock'].map((part) => ({ tool: 'order', arguments: { part } }));

test('debugs an LLM bot without a key', async ({ launch, scratch }) => {
  const folder = join(scratch, 'bikes');
  writeFiles(
    folder,
    bikeShop([
      { input: 'markup', say: MARKUP },
      { input: 'both', call: BOTH, say: 'Done.' },
    ]),
  );
  const bench = await launch(folder);
  const { page, chat, tools, editor, dialog, lastTurn } = bench;
  async function send(text: string): Promise<void> {
    await chat.getByRole('textbox', { name: 'Message' }).fill(text);
    await page.keyboard.press('Enter');
  }
  await expect(lastTurn).toContainText('Conversation started');

  await test.step('Markdown, sources and cost', async () => {
    await bench.say('markup');
    await expect(lastTurn).toContainText('<b>List<String></b> <img src=x');
    await expect(lastTurn).toContainText('[Image not loaded: https://maps.example.com/a.png]');
    await expect(lastTurn.locator('img, b, a[href]')).toHaveCount(0);

    await bench.say('Is a helmet included?');
    await expect(lastTurn.locator('strong')).toHaveText('free');
    await expect(chat.getByText(/^This conversation: .* · \$0\.0/)).toBeVisible();
    await lastTurn.getByRole('list', { name: 'Sources' }).getByRole('button').click();
    await expect(editor.getByRole('tab', { name: 'knowledge/rental.md', selected: true })).toBeVisible();
  });

  await test.step('the prompt, and a sub-agent under its tool call', async () => {
    await bench.say('It squeaks');
    await bench.showTab('Trace');
    await tools.getByRole('button', { name: /^LLM/ }).click();
    await tools.getByRole('button', { name: /^clerk calls converseWithAgent/ }).click();
    await expect(tools.locator('[data-origin=written]').first()).toContainText(/bike shop\.\s*systemMessage/);
    await expect(tools.locator('[data-origin=added]')).toContainText(/no discount\.\s*added by/);
    await tools.getByRole('button', { name: /^converseWithAgent .*→/ }).click();
    await tools.getByRole('button', { name: /^LLM/ }).last().click();
    await expect(tools.getByRole('button', { name: /^mechanic Oil the chain/ })).toBeVisible();
  });

  await test.step('approvals: amended, rejected, and in part', async () => {
    await bench.say('Please order a bell');
    const card = chat.getByRole('group', { name: 'Call of order' });
    await card.getByRole('button', { name: 'Amend' }).click();
    await card.getByLabel('Arguments').fill('{"part": ');
    await expect(chat.getByRole('button', { name: 'Approve as amended' })).toBeDisabled();
    await card.getByLabel('Arguments').fill('{"part": "horn"}');
    expect(await graveFaults(page)).toEqual([]);
    await bench.press('Approve as amended');
    await expect(lastTurn).toContainText(/Approved with changes.*Ordered\./s);

    await bench.say('Please order a bell');
    await card.getByLabel('Note').fill('Too dear');
    await bench.press('Reject');
    await expect(lastTurn).toContainText('Nothing was ordered.');

    await bench.say('both');
    await card.first().getByRole('button', { name: 'Reject' }).click();
    await bench.press('Go on as decided');
    await expect(lastTurn).toContainText('Approved in part');
    await bench.showTab('Mocks');
    await expect(tools.getByText(/\/orders\/(bell|horn|lamp|lock)$/)).toHaveCount(2);
    for (const part of ['horn', 'lock']) await expect(tools).toContainText(`/orders/${part}`);
  });

  await test.step('a mock for a blocked call, changed in its form', async () => {
    await bench.say('Hello');
    await lastTurn.getByRole('button', { name: 'Create a mock reply' }).click();
    await bench.submit('Create mock', { Reply: 'Welcome.' });
    await expect(lastTurn).toContainText('Welcome.');

    const form = await bench.openForm('mocks/models.json');
    await form.getByText('Welcome.').click();
    await form.getByLabel('The model says').fill('Come in.');
    await bench.afterReload(() => page.keyboard.press('ControlOrMeta+S'));
    await bench.say('Hello');
    await expect(lastTurn).toContainText('Come in.');
  });

  await test.step('a limit', async () => {
    await bench.afterReload(() => writeFiles(folder, { 'botbench.json': { guardrails: { requests: 1 } } }));
    await send('The sum?');
    await expect(chat.getByRole('alert')).toContainText('its limit of 1 model request');
    await bench.press('Continue');
    await expect(lastTurn).toContainText('{"total": 5}');
  });

  await test.step('a real model: recorded, replayed, and in shadow mode streamed after a pause', async () => {
    const { streamType, streamedText } = WIRES.openai;
    let requests = 0;
    // Only the first reply comes to its end.
    const server = createServer((_, response: ServerResponse) => {
      response.writeHead(200, { 'content-type': streamType });
      if (++requests === 1) response.end(streamedText.join(''));
      else response.write(streamedText.slice(0, 2).join(''));
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    try {
      const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
      await bench.afterReload(() => {
        writeFiles(folder, { 'botbench.json': {} });
        replaceInFile(join(folder, 'llm/clerk.json'), '"modelName"', `"baseUrl": "${url}", "modelName"`);
      });
      await bench.press('Record');
      await bench.say('A story');
      await lastTurn.getByRole('button', { name: 'Allow this host' }).click();
      await bench.submit('Allow');
      await expect(lastTurn).toContainText('Hello there');
      await expect(tools.getByText('recorded', { exact: true })).toBeVisible();
      await bench.press('Record');

      await bench.press(/^Undo/);
      await expect(lastTurn).toContainText('{"total": 5}');
      await bench.say('A story');
      await expect(lastTurn).toContainText('Hello there');
      expect(requests).toBe(1);

      await bench.press(/^Shadow mode: /);
      await bench.run('Add a breakpoint…');
      await dialog.getByLabel('Kind').selectOption('model');
      await bench.submit('Add', { Name: '*' });
      await send('The sum?');
      await chat.getByRole('button', { name: 'Continue' }).click();
      await expect(chat.getByRole('region', { name: 'The running turn' })).toContainText('Hello');
      await bench.press('Stop');
      await expect(lastTurn).toContainText('The turn was stopped');
    } finally {
      server.close().closeAllConnections();
    }
  });

  await test.step('breakpoints, at which the author calls a tool and replies as the model', async () => {
    const form = await bench.openForm('llm/clerk.json');
    await form.getByRole('button', { name: 'Breakpoints', exact: true }).click();
    await form.getByLabel('Pause before every tool call').click();
    const answer = chat.getByRole('button', { name: 'Answer as the model' });
    await send('Seven sixes?');
    await answer.click();
    await bench.press('Call a tool');
    await bench.submit('Answer', { Tool: 'calculate', Arguments: '{"expression": "7 * 6"}' });
    await expect(chat.getByRole('alert')).toContainText('Before the tool calculate');
    await expect(tools).toContainText('7 * 6');
    await chat.getByRole('button', { name: 'Continue' }).click();
    await answer.click();
    await bench.submit('Answer', { Reply: 'Forty-two.' });
    await expect(lastTurn).toContainText(/Forty-two\..*calculate/s);
  });
});
