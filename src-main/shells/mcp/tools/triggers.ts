import { trigger } from '#shared/documents/automation';
import { filled, jsonText, readShaped } from '../arguments';
import { tool } from '../tool';

const intent = filled('The trigger’s intent.');
const config = jsonText(
  'JSON like {"intent": "support", "agentDeployments": [{"agentId": "…", "environment": "production"}]}.',
);

export const triggerTools = [
  tool({
    name: 'list_agent_triggers',
    description: 'List which intent leads to which agents.',
    effect: 'reads',
    input: {},
    run: (_, { triggers: { all } }) => ({ count: all.length, triggers: all }),
  }),
  tool({
    name: 'create_agent_trigger',
    description:
      'Bind an intent to agents, so that chat_managed reaches them. It becomes a file in triggers/.',
    effect: 'adds',
    input: { config },
    async run({ config }, { triggers }) {
      const created = readShaped('config', config, trigger);
      await triggers.create(created);
      return { action: 'created', intent: created.intent };
    },
  }),
  tool({
    name: 'update_agent_trigger',
    description: 'Replace the trigger of an intent. Conversations that are running stay with their agents.',
    effect: 'destroys',
    input: { intent, config },
    async run({ intent, config }, { triggers }) {
      await triggers.replace(intent, readShaped('config', config, trigger));
      return { action: 'updated', intent };
    },
  }),
  tool({
    name: 'delete_agent_trigger',
    description: 'Delete the trigger of an intent. Its conversations are kept.',
    effect: 'destroys',
    input: { intent },
    async run({ intent }, { triggers }) {
      await triggers.delete(intent);
      return { action: 'deleted', intent };
    },
  }),
];
