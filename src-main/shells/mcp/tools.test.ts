import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import type { CallToolResult } from '@modelcontextprotocol/sdk/types.js';
import { unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { projectFiles, step } from '../../../test-support/documents';
import { temporaryFolder } from '../../../test-support/folders';
import { LLM_STEPS, llmDocuments, task } from '../../../test-support/llm';
import { assistantIn } from '../../../test-support/mcp';
import { PET_API } from '../../../test-support/pet-api';

const ORDER = {
  name: 'order',
  saveResponse: true,
  responseObjectName: 'order',
  request: { method: 'POST', path: '/orders' },
};
const MOCKS = {
  routes: [{ url: 'https://shop.example.com/orders', body: { number: 7 } }],
  models: [
    { input: 'order', call: { tool: 'order' }, say: 'It is number {result.body.number}.', template: true },
    { input: 'break', status: 400, say: 'No such model' },
    { say: 'You said {input}.', template: true },
  ],
};

/** An agent whose model echoes, fails on "break", and asks for approval on "order". */
async function openShop(more: Record<string, unknown> = {}) {
  const agent = { name: 'Shop', hitlConfig: { toolApprovals: { requireApproval: ['order'] } } };
  const documents = { ...llmDocuments([task()], [ORDER], agent), 'mocks/main.json': MOCKS, ...more };
  const folder = temporaryFolder(projectFiles(LLM_STEPS, documents));
  const assistant = await assistantIn(folder);
  const { agentId } = await assistant.call('get_agent', { agentId: 'agents/main.json' });
  const say = (message: string) => assistant.call('chat_with_agent', { agentId, message });
  return { ...assistant, folder, agentId, say, has: (file: string) => existsSync(join(folder, file)) };
}

describe('conversations', () => {
  test('are held, read and listed', async () => {
    const { call, agentId } = await openShop();
    const { conversationId } = await call('create_conversation', { agentId });
    expect(await call('talk_to_agent', { agentId, conversationId, message: 'one' })).toMatchObject({
      agentResponse: 'You said one.',
      actions: ['ask'],
      turn: 1,
    });
    await call('chat_with_agent', { agentId, conversationId, message: 'two' });

    const whole = await call('read_conversation', { conversationId, currentStepOnly: false });
    expect(whole.conversationSteps).toHaveLength(3);
    expect(await call('read_conversation_log', { conversationId, logSize: 1 })).toBe(
      'user: two\nassistant: You said two.',
    );
    expect((await call('list_conversations', { agentId })).conversations).toMatchObject([
      { conversationId, conversationState: 'READY', conversationStepSize: 3 },
    ]);
    expect((await call('list_conversations', { agentId, conversationState: 'ENDED' })).count).toBe(0);
  });

  test('a failure has its place in the reply and in the log', async () => {
    const { call, agentId, say } = await openShop();
    await say('hi');
    const failure = { file: 'llm/main.json', message: expect.stringContaining('No such model') };
    expect(await say('break')).toMatchObject({ conversationState: 'ERROR', failure });
    expect((await call('read_agent_logs', { agentId, level: 'ERROR' })).entries).toContainEqual(
      expect.objectContaining(failure),
    );
  });

  test('the audit trail has the prompt as it was sent', async () => {
    const { call, say } = await openShop();
    const { conversationId } = await say('a pound of tea');
    const { entries } = await call('read_audit_trail', { conversationId, limit: 4 });
    expect(entries).toHaveLength(4);
    const asking = entries.find(({ taskType }: { taskType: string }) => taskType.endsWith('llm'));
    expect(asking).toMatchObject({ turn: 1, file: 'workflows/main.json' });
    expect(JSON.stringify(asking.calls)).toContain('a pound of tea');
  });
});

describe('approvals', () => {
  test('a paused call is listed, shown and approved', async () => {
    const { call, say } = await openShop();
    const { conversationId, status } = await say('order');
    expect(status).toBe('PAUSED_FOR_APPROVAL');
    expect(await call('list_pending_approvals', { limit: '5' })).toMatchObject([{ conversationId }]);
    expect(await call('get_approval_status', { conversationId })).toMatchObject({
      pauseType: 'TOOL_CALL',
      toolCalls: [{ name: 'order' }],
    });
    const resumed = await call('resume_conversation', { conversationId, verdict: 'APPROVED' });
    expect(resumed.agentResponse).toContain('It is number 7.');
    expect(await call('list_pending_approvals')).toEqual([]);
  });

  test('a cancelled conversation goes on without the call', async () => {
    const { call, say } = await openShop();
    const { conversationId } = await say('order');
    expect((await call('cancel_conversation', { conversationId })).status).toBe('CANCELLED');
    expect((await call('talk_to_agent', { conversationId, message: 'hi' })).agentResponse).toBe(
      'You said hi.',
    );
    await expect(call('cancel_conversation', { conversationId })).rejects.toThrow('nothing to cancel');
  });
});

describe('agents', () => {
  test('are described, found and walked', async () => {
    const { call, agentId } = await openShop();
    await call('update_agent', { agentId, name: 'Tea shop', description: 'Sells tea' });
    expect(await call('get_agent', { agentId })).toMatchObject({ name: 'Tea shop', version: 1 });
    expect(await call('list_agent_configs', { filter: 'SELLS' })).toMatchObject([{ id: agentId }]);
    expect(await call('list_agent_configs', { filter: 'coffee' })).toEqual([]);

    const [{ id: workflowId }] = await call('list_workflows');
    expect((await call('read_workflow', { workflowId })).configuration.workflowSteps).toHaveLength(4);
    expect((await call('list_agent_resources', { agentId })).workflows).toMatchObject([
      {
        workflowId,
        extensions: [
          { resourceType: 'behavior', file: 'rules/main.json' },
          { resourceType: 'httpcalls', file: 'http/main.json' },
          { resourceType: 'langchain', file: 'llm/main.json' },
        ],
      },
    ]);
  });

  test('leave service only when their conversations may end', async () => {
    const { call, agentId, say } = await openShop();
    const { conversationId } = await say('hi');
    expect(await call('list_agents')).toMatchObject([{ agentId, name: 'Shop', status: 'READY' }]);
    expect(await call('list_agents', { environment: 'test' })).toEqual([]);
    await expect(call('undeploy_agent', { agentId })).rejects.toThrow('endConversations=true');
    await call('undeploy_agent', { agentId, endConversations: true });
    expect((await call('get_deployment_status', { agentId })).status).toBe('NOT_FOUND');
    expect((await call('read_conversation', { conversationId })).conversationState).toBe('ENDED');
  });

  test('one with errors fails to deploy, and says why', async () => {
    const { call } = await openShop({ 'agents/lost.json': { workflows: ['workflows/none.json'] } });
    expect(await call('deploy_agent', { agentId: 'agents/lost.json' })).toMatchObject({
      deployed: false,
      problems: [{ file: 'agents/lost.json' }],
    });
  });

  test('a cascade deletes only what nothing else uses', async () => {
    const { call, agentId, has } = await openShop({
      'workflows/other.json': { workflowSteps: [step('rules', 'rules/main.json')] },
    });
    const { files } = await call('delete_agent', { agentId, cascade: true });
    expect(files).toEqual(['agents/main.json', 'workflows/main.json', 'http/main.json', 'llm/main.json']);
    expect([...files, 'rules/main.json'].filter(has)).toEqual(['rules/main.json']);
  });

  test('a mapping of something that the agent does not use changes nothing', async () => {
    const { call, agentId } = await openShop();
    const { resourceUri } = await call('create_resource', { resourceType: 'output', config: '{}' });
    const resourceMappings = [{ oldUri: resourceUri, newUri: resourceUri }];
    await expect(call('apply_agent_changes', { agentId, resourceMappings })).rejects.toThrow('does not use');
    expect((await call('get_agent', { agentId })).version).toBe(1);
  });

  test('a resource keeps its earlier version, and is not changed from a stale one', async () => {
    const { call, has } = await openShop();
    const resourceType = 'output';
    const { resourceId, file } = await call('create_resource', { resourceType, config: '{"lang": "de"}' });
    const first = { resourceType, resourceId, version: 1 };
    await call('update_resource', { ...first, config: '{"lang": "fr"}' });
    await expect(call('update_resource', { ...first, config: '{}' })).rejects.toThrow('not the latest');
    await call('delete_resource', { resourceType, resourceId });
    expect(has(file)).toBe(false);
    expect((await call('read_resource', first)).configuration.lang).toBe('de');
  });
});

describe('setup', () => {
  const wanted = { agentName: 'Guide', systemPrompt: 'Be brief.' };

  test('an agent answers at once, without a key', async () => {
    const { call } = await assistantIn(temporaryFolder());
    const made = await call('setup_agent', { ...wanted, introMessage: 'Hello.', enableQuickReplies: true });
    expect(made).toMatchObject({ provider: 'anthropic', model: 'claude-sonnet-4-6', deployed: true });
    const { agentId } = made;
    expect((await call('create_conversation', { agentId })).agentResponse).toBe('Hello.');
    expect((await call('chat_with_agent', { agentId, message: 'hi' })).quickReplies).toHaveLength(2);
  });

  test('an agent for an API takes the named endpoints, and no key comes back or into the folder', async () => {
    const folder = temporaryFolder();
    const { call } = await assistantIn(folder);
    const keys = { apiKey: 'private-key', apiAuth: 'Bearer private-token' };
    const api = { openApiSpec: JSON.stringify(PET_API), endpoints: 'GET /pets' };
    const made = await call('create_api_agent', { ...wanted, ...keys, ...api, deploy: false });
    expect(made).toMatchObject({ tools: ['list_pets'], apiKeyVaultReference: '${vault:guide-key}' });
    expect((await call('get_deployment_status', { agentId: made.agentId })).status).toBe('NOT_FOUND');
    const texts = readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => readFileSync(join(parentPath, name), 'utf8'));
    expect(texts.join()).toContain('${vault:guide-authorization}');
    expect(texts.join() + JSON.stringify(made)).not.toContain('private-');
    await expect(
      call('create_api_agent', { ...wanted, openApiSpec: 'https://pets.example.com/openapi.json' }),
    ).rejects.toThrow('fetches nothing');
  });
});

describe('triggers', () => {
  test('lead each user to one conversation, until they are deleted', async () => {
    const { call, agentId } = await openShop();
    const trigger = (environment: string) =>
      JSON.stringify({ intent: 'buy', agentDeployments: [{ agentId, environment }] });
    const chat = (userId: string) => call('chat_managed', { intent: 'buy', userId, message: 'hi' });

    await call('create_agent_trigger', { config: trigger('production') });
    expect((await call('discover_agents', { filter: 'shop' })).agents).toMatchObject([{ intents: ['buy'] }]);
    const { conversationId } = await chat('one');
    expect(await chat('one')).toMatchObject({ conversationId, turn: 2, agentResponse: 'You said hi.' });

    await call('update_agent_trigger', { intent: 'buy', config: trigger('test') });
    await call('deploy_agent', { agentId, environment: 'test' });
    expect(await chat('two')).toMatchObject({ environment: 'test', turn: 1 });
    expect((await call('list_agent_triggers')).triggers).toMatchObject([{ intent: 'buy' }]);
    await call('delete_agent_trigger', { intent: 'buy' });
    await expect(chat('three')).rejects.toThrow('buy');
  });
});

describe('schedules', () => {
  test('are fired, retried after a failure, and deleted', async () => {
    const { call, agentId } = await openShop();
    const wanted = { agentId, cron: '0 9 1 1 *', message: 'wake', name: 'New year', environment: 'test' };
    const { scheduleId } = await call('create_schedule', wanted);
    await expect(call('retry_failed_schedule', { scheduleId })).rejects.toThrow('has not failed');
    expect((await call('fire_schedule_now', { scheduleId })).fireStatus).toBe('FAILED');
    expect((await call('list_schedules', { agentId })).schedules).toMatchObject([
      { scheduleId, failCount: 1 },
    ]);

    await call('deploy_agent', { agentId, environment: 'test' });
    const { conversationId } = await call('retry_failed_schedule', { scheduleId });
    expect(await call('read_conversation_log', { conversationId })).toContain('You said wake.');
    expect(await call('read_schedule', { scheduleId })).toMatchObject({
      nextFire: expect.stringContaining('-01-01T09:00'),
      recentFires: [{ status: 'COMPLETED' }, { status: 'FAILED' }],
    });
    await call('delete_schedule', { scheduleId });
    expect((await call('list_schedules')).count).toBe(0);
  });
});

describe('files', () => {
  test('a write takes effect at once, and never replaces what it has not read', async () => {
    const { call, agentId, say } = await openShop();
    expect((await call('list_files')).files).toContainEqual(
      expect.objectContaining({ path: 'agents/main.json', id: agentId }),
    );
    const path = 'mocks/main.json';
    const { text, revision } = await call('read_file', { path });
    const change = { path, text: text.replace('You said', 'I heard') };
    await expect(call('write_file', change)).rejects.toThrow('pass the revision');
    await call('write_file', { ...change, revision });
    await expect(call('write_file', { path, text, revision })).rejects.toThrow(path);
    expect((await say('hi')).agentResponse).toBe('I heard hi.');
  });

  test('a write tells its problems, and an export refuses them', async () => {
    const { call, has } = await openShop();
    await call('delete_file', { path: 'rules/main.json' });
    expect(has('rules/main.json')).toBe(false);
    const { problems } = await call('write_file', { path: 'rules/main.json', text: '{\n"a" 1}' });
    expect(problems).toMatchObject([{ severity: 'error', line: 2 }]);
    await expect(call('export')).rejects.toThrow('cannot be exported');
  });

  test('without a path, the ZIP is part of the result', async () => {
    const { client } = await openShop();
    const { content } = (await client.callTool({ name: 'export' })) as CallToolResult;
    const { blob } = (content[1] as { resource: { blob: string } }).resource;
    expect(Object.keys(unzipSync(Buffer.from(blob, 'base64'))).join()).toContain('.agent.json');
  });

  test('nothing outside the project is read or written, and no code', async () => {
    const { call, folder, has } = await openShop();
    const outside = temporaryFolder({ 'private.json': '{}', 'old.zip': 'old' });
    symlinkSync(outside, join(folder, 'outputs'));
    symlinkSync(join(outside, 'old.zip'), join(folder, 'linked.zip'));
    const away = join('..', outside.split('/').at(-1)!, 'private.json');

    for (const path of [away, join(outside, 'private.json'), 'outputs/private.json', '.botbench/x.json']) {
      await expect(call('read_file', { path }), path).rejects.toThrow(/inside|out of|hidden/);
      await expect(call('write_file', { path, text: '1' }), path).rejects.toThrow(/inside|out of|hidden/);
      await expect(call('delete_file', { path }), path).rejects.toThrow(/inside|out of|hidden/);
    }
    for (const path of [join(outside, 'new.zip'), '../new.zip', 'linked.zip', 'botbench.json'])
      await expect(call('export', { path }), path).rejects.toThrow(/not a ZIP|out of/);
    for (const path of ['tools/run.js', 'rules/run.js', 'package.json']) {
      await expect(call('write_file', { path, text: '1' }), path).rejects.toThrow(path);
      expect(has(path)).toBe(false);
    }
    expect(readdirSync(outside).map((name) => readFileSync(join(outside, name), 'utf8'))).toEqual([
      'old',
      '{}',
    ]);
  });
});
