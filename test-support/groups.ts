import { modelAgents } from './model-agents';

/** A group of Ann and Bob under a chair, each of whom has a mock model of their own name. */
export function groupFiles(
  group: object = {},
  models: object[] = [],
  settings: object = {},
): Record<string, object> {
  const usual = ['ann', 'bob', 'chair'].map((model) => ({ model, say: `${model} speaks` }));
  const members = [
    { agentId: 'agents/ann.json', displayName: 'Ann', role: 'PRO' },
    { agentId: 'agents/bob.json', displayName: 'Bob', role: 'CON' },
  ];
  return {
    ...modelAgents({ ann: { settings }, bob: { settings }, chair: {} }),
    'groups/panel.json': { name: 'Panel', members, moderatorAgentId: 'agents/chair.json', ...group },
    'mocks/main.json': { models: [...models, ...usual] },
  };
}
