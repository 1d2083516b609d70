import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { expect } from '@playwright/test';
import { PET_API } from '../test-support/pet-api';
import { writeFiles } from '../test-support/write-files';
import { BOTBENCH, test } from './fixtures';
import { inspect, LAPTOP } from './tour';

test('the wizards make agents that answer, and keep keys out of the folder', async ({ launch, scratch }) => {
  const folder = join(scratch, 'shop');
  writeFiles(scratch, { 'pets.json': PET_API, 'shop/botbench.json': { format: 1 } });
  const bench = await launch(folder);
  const { page, dialog } = bench;
  const field = (label: string) => dialog.getByLabel(label, { exact: true });
  const look = (screen: string) => inspect(page, `wizard ${screen}`, 'overlay');
  await page.setViewportSize(LAPTOP);

  await test.step('an LLM agent, from the project’s menu', async () => {
    await bench.press('shop');
    await page.getByRole('menuitem', { name: 'New LLM agent…' }).click();
    await expect(field('Name')).toBeFocused();
    await field('Name').fill('Tea guide');
    await field('System prompt').fill('You know tea.');
    await field('Greeting').fill('Welcome to the tea room.');
    await look('purpose');
    await page.keyboard.press('Enter');
    await expect(field('Provider')).toBeFocused();
    await bench.press('Back');
    await expect(field('Name')).toHaveValue('Tea guide');
    await bench.press('Next');
    await field('Provider').selectOption('openai');
    await look('model');
    await bench.press('Next');
    await field('Offer quick replies').check();
    await look('abilities');
    await bench.submit('Create');
    await expect(dialog).toContainText('A mock model answers');
    await look('ready');
    await bench.submit('Close');
    await expect(bench.lastTurn).toContainText('Welcome to the tea room.');
    await bench.say('Green or black?');
    await expect(bench.chat.getByRole('button', { name: 'Tell me more' })).toBeVisible();
  });

  await test.step('an agent for an API, from the palette', async () => {
    await bench.run('New agent for an API…');
    await field('OpenAPI document').fill(join(folder, 'botbench.json'));
    await bench.press('Next');
    await expect(dialog.getByRole('alert')).toContainText('no "openapi" version. Choose an OpenAPI');
    await field('OpenAPI document').fill(join(scratch, 'pets.json'));
    await expect(dialog.getByRole('alert')).toBeHidden();
    await dialog.getByRole('checkbox', { name: /^POST/ }).uncheck();
    await field('Authorization header').fill('Bearer private-token');
    await look('api');
    await bench.press('Next');
    await field('Name').fill('Keeper');
    await field('System prompt').fill('You keep pets.');
    await bench.press('Next');
    await field('API key').fill('private-key');
    await bench.press('Next');
    await bench.submit('Create');
    const [http, llm] = ['http', 'llm'].map((kind) =>
      readFileSync(join(folder, kind, 'keeper.json'), 'utf8'),
    );
    expect(JSON.parse(http!)).toMatchObject({ httpCalls: [{ name: 'list_pets' }] });
    expect(llm).toContain('${vault:keeper-key}');
    expect(`${http}${llm}`).not.toContain('private-');
  });
});

test('the built command is an MCP server for a client that starts it', async ({ scratch }) => {
  const folder = join(scratch, 'empty');
  mkdirSync(folder);
  const client = new Client({ name: 'test', version: '1' });
  const env = { BOTBENCH_HOME: join(scratch, 'home') };
  await client.connect(
    new StdioClientTransport({
      command: process.execPath,
      args: [BOTBENCH, 'mcp', folder],
      env,
      stderr: 'ignore',
    }),
  );
  const call = async (name: string, input: Record<string, unknown>) =>
    JSON.stringify((await client.callTool({ name, arguments: input })).content);
  try {
    expect(await call('setup_agent', { agentName: 'Guide', systemPrompt: 'Be brief.' })).toContain('READY');
    expect(await call('chat_with_agent', { agentId: 'agents/guide.json', message: 'hi' })).toContain(
      'mock model',
    );
    expect(await call('read_docs', { name: 'mcp' })).toContain('botbench mcp');
  } finally {
    await client.close();
  }
});
