import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { botbench } from '../../../test-support/cli';
import { step } from '../../../test-support/documents';
import { temporaryFolder } from '../../../test-support/folders';
import { assistantIn } from '../../../test-support/mcp';

const rulesFor = (expressions: string) => ({
  behaviorGroups: [
    {
      behaviorRules: [
        {
          name: 'Greet',
          actions: ['greet'],
          conditions: [{ type: 'inputmatcher', configs: { expressions } }],
        },
      ],
    },
  ],
});

test.each(['stdio', 'http'] as const)(
  'over %s, a client builds a bot, chats, finds why a rule failed, mends it and exports',
  async (way) => {
    const folder = temporaryFolder();
    const { call } = await assistantIn(folder, way);
    const create = (resourceType: string, document: object) =>
      call('create_resource', { resourceType, config: JSON.stringify(document) });

    const words = await create('dictionaries', {
      words: [{ word: 'hello', expressions: 'greeting(hello)' }],
    });
    const rules = await create('behavior', rulesFor('greting(*)'));
    const outputs = await create('output', {
      outputSet: [
        { action: 'greet', outputs: [{ valueAlternatives: [{ type: 'text', text: 'Good day!' }] }] },
      ],
    });
    const dictionaries = [step('parser.dictionaries.regular', words.resourceUri)];
    const workflow = await create('workflow', {
      workflowSteps: [
        step('parser', undefined, { extensions: { dictionaries } }),
        step('rules', rules.resourceUri),
        step('output', outputs.resourceUri),
      ],
    });
    const { agentId } = await call('create_agent', { name: 'Porter', workflowUris: workflow.resourceUri });
    await expect(call('chat_with_agent', { agentId, message: 'hello' })).rejects.toThrow('Deploy it first');
    expect(await call('deploy_agent', { agentId })).toMatchObject({ deploymentStatus: 'READY' });

    const silence = await call('chat_with_agent', { agentId, message: 'hello' });
    expect(silence).toMatchObject({ agentResponse: '', suggestNextTool: 'explain' });
    const why = await call('explain', { conversationId: silence.conversationId, about: 'Greet' });
    expect(why).toContain('Understood as: greeting(hello)');
    expect(why).toMatch(new RegExp(`greting\\(\\*\\).*${rules.file}:\\d+`));
    expect((await call('check')).problems).toContainEqual(
      expect.objectContaining({ file: rules.file, message: expect.stringContaining('greting') }),
    );

    const { previousUri: oldUri, resourceUri: newUri } = await call('update_resource', {
      resourceType: 'behavior',
      resourceId: rules.resourceId,
      version: 1,
      config: JSON.stringify(rulesFor('greeting(*)')),
    });
    expect((await call('chat_with_agent', { agentId, message: 'hello' })).agentResponse).toBe('');
    const resourceMappings = JSON.stringify([{ oldUri, newUri }]);
    expect(
      await call('apply_agent_changes', { agentId, agentVersion: 1, resourceMappings, redeploy: true }),
    ).toMatchObject({ newAgentVersion: 2, updatedWorkflows: 1, redeployed: true });
    expect((await call('chat_with_agent', { agentId, message: 'hello' })).agentResponse).toBe('Good day!');

    const text = 'tests:\n  - name: greets\n    steps:\n      - { say: hello, expect: { says: Good day } }\n';
    await call('write_file', { path: 'tests/main.yaml', text });
    expect(await call('test')).toMatchObject({ passed: 1, failed: 0 });
    expect(await call('check')).toMatchObject({ errors: 0, problems: [{ code: 'no-fallback' }] });

    const { bytes } = await call('export', { path: 'porter.zip' });
    expect(readFileSync(join(folder, 'porter.zip'))).toHaveLength(bytes);
    const elsewhere = temporaryFolder();
    await botbench(elsewhere, ['import', join(folder, 'porter.zip'), '.']);
    expect((await botbench(elsewhere, ['chat'], 'hello\n')).output).toContain('Good day!');
  },
);
