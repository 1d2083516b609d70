import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { writeFiles } from '../test-support/write-files';
import { test } from './fixtures';
import { inspect, LAPTOP } from './tour';

const KEY = 'a1b2c3d4e5f6';

test('writes an LLM task, an MCP call and a group in their forms', async ({ launch, starter }) => {
  test.setTimeout(process.env.SCREENSHOTS ? 400_000 : 90_000);
  writeFiles(starter, {
    'llm/guide.json': { tasks: [] },
    'mcp/tools.json': { mcpServerUrl: 'https://mcp.example.com', apiKey: KEY },
    'groups/panel.json': { name: 'Panel' },
  });
  const bench = await launch(starter);
  const { page, editor } = bench;
  const field = (label: string) => editor.getByLabel(label, { exact: true });
  const press = (name: string) => editor.getByRole('button', { name, exact: true }).click();
  async function expectSaved(file: string, content: object): Promise<void> {
    await page.keyboard.press('ControlOrMeta+S');
    await expect
      .poll(() => JSON.parse(readFileSync(join(starter, file), 'utf8')) as unknown)
      .toEqual(content);
  }
  await page.setViewportSize(LAPTOP);

  await test.step('an MCP call, with its key moved into a secret', async () => {
    await bench.openForm('mcp/tools.json');
    await press('Move the key into a secret');
    await bench.submit('Store');
    await expect(field('API key')).toHaveValue('mcp-key');
    await press('Add call');
    await field('Tool').fill('search');
    for (const name of ['query', 'limit']) {
      await field('New parameter of Arguments').fill(name);
      await page.keyboard.press('Enter');
    }
    await field('Value of query').fill('{memory.current.input}');
    await press('Write limit as JSON');
    await field('Value of limit').fill('3');
    await expectSaved('mcp/tools.json', {
      mcpServerUrl: 'https://mcp.example.com',
      apiKey: '${vault:mcp-key}',
      mcpCalls: [
        {
          name: 'call',
          actions: [],
          toolName: 'search',
          toolArguments: { query: '{memory.current.input}', limit: 3 },
        },
      ],
    });
    await inspect(page, 'form mcp call', 'editor');
  });

  await test.step('a task that changes its provider', async () => {
    await bench.openForm('llm/guide.json');
    await press('Add task');
    await field('API key').selectOption('mcp-key');
    await field('System message').fill('Be brief with {properties.name}.');
    await inspect(page, 'form llm task', 'editor');
    await field('Provider').selectOption('ollama');
    await expect(field('API key')).toBeHidden();
    await field('Model').fill('llama3.2');
    await field('Offer built-in tools').click();
    await field('Calculator').check();
    await press('Tool approvals');
    await field('Tools that wait for a reviewer').fill('builtin:*');
    await inspect(page, 'form llm tools', 'editor');
    await press('Cascade');
    await press('Add step');
    await editor
      .getByRole('group', { name: 'step 1', exact: true })
      .getByLabel('Model', { exact: true })
      .fill('small');
    await expectSaved('llm/guide.json', {
      tasks: [
        {
          id: 'answer',
          actions: [],
          type: 'ollama',
          parameters: {
            model: 'llama3.2',
            addToOutput: 'true',
            systemMessage: 'Be brief with {properties.name}.',
          },
          enableHttpCallTools: false,
          enableBuiltInTools: true,
          builtInToolsWhitelist: ['calculator'],
          toolApprovals: { requireApproval: ['builtin:*'] },
          modelCascade: { steps: [{ confidenceThreshold: 0.7, parameters: { model: 'small' } }] },
        },
      ],
    });
    await inspect(page, 'form llm cascade', 'editor');
  });

  await test.step('a group', async () => {
    await bench.openForm('groups/panel.json');
    await field('Style').selectOption('DEBATE');
    await press('Add member');
    await field('Agent').selectOption('agents/nightjar.json');
    await field('Role').fill('PRO');
    await expectSaved('groups/panel.json', {
      name: 'Panel',
      style: 'DEBATE',
      members: [{ agentId: 'agents/nightjar.json', role: 'PRO' }],
    });
    await inspect(page, 'form group', 'editor');
  });

  await test.step('the agent’s approvals and memory', async () => {
    await bench.openForm('agents/nightjar.json');
    await press('Tool approvals');
    await field('Tools that wait for a reviewer').fill('mcp:*');
    await press('User memory');
    await field('Seen by').selectOption('global');
    const before = JSON.parse(readFileSync(join(starter, 'agents/nightjar.json'), 'utf8')) as object;
    await expectSaved('agents/nightjar.json', {
      ...before,
      hitlConfig: { toolApprovals: { requireApproval: ['mcp:*'] } },
      userMemoryConfig: { defaultVisibility: 'global' },
    });
    await inspect(page, 'form agent memory', 'editor');
  });
});
