// An LLM bot on mock models that searches its knowledge, asks a colleague, and orders only with approval.
// Playwright imports this too, so it stands alone.

const step = (type: string, uri: string) => ({ type: `eddi://ai.labs.${type}`, config: { uri } });
const hasInput = { type: 'dynamicvaluematcher', configs: { valuePath: 'memory.current.input' } };

function task(modelName: string, systemMessage: string, settings: object = {}): object {
  const prices = { inputPricePer1M: 10, outputPricePer1M: 40 };
  const parameters = { modelName, systemMessage, addToOutput: 'true' };
  return { id: modelName, type: 'openai', actions: ['ask'], parameters, ...prices, ...settings };
}

const order = {
  name: 'order',
  description: 'Orders a part.',
  parameters: { part: 'Its name' },
  request: { method: 'POST', path: '/orders/{part}' },
  saveResponse: true,
  responseObjectName: 'order',
};

const models = [
  { model: 'mechanic', say: 'Oil the chain.' },
  { result: '*REJECTED*', say: 'Nothing was ordered.' },
  {
    input: '*helmet*',
    call: { tool: 'search_knowledge', arguments: { query: 'helmet' } },
    say: 'Helmets are **free**.\n\n- Adults: `M`, `L`\n- Children: `S`',
  },
  {
    input: '*squeak*',
    call: { tool: 'converseWithAgent', arguments: { agentId: 'agents/mechanic.json', message: '{input}' } },
    say: 'Our mechanic says to oil the chain.',
    template: true,
  },
  { input: '*order*', call: { tool: 'order', arguments: { part: 'bell' } }, say: 'Ordered.' },
  {
    input: '*sum*',
    call: { tool: 'calculate', arguments: { expression: '2 + 3' } },
    say: '{"total": 5}',
  },
];

/** `more` are mock replies that come first. */
export function bikeShop(more: readonly object[] = []): Record<string, unknown> {
  const rules = step('rules', 'rules/main.json');
  const clerk = task('clerk', 'You serve the customers of a bike shop.', {
    counterweight: { enabled: true, level: 'cautious', customInstructions: ['Promise no discount.'] },
    enableBuiltInTools: true,
    builtInToolsWhitelist: ['calculator', 'converse_with_agent'],
    enableToolCaching: false,
    toolApprovals: { requireApproval: ['order'], pendingMessage: 'A colleague must confirm that.' },
  });
  return {
    'agents/main.json': { workflows: ['workflows/main.json'] },
    'agents/mechanic.json': { workflows: ['workflows/mechanic.json'] },
    'workflows/main.json': {
      workflowSteps: [
        rules,
        step('httpcalls', 'http/shop.json'),
        step('mcpcalls', 'mcp/knowledge.json'),
        step('llm', 'llm/clerk.json'),
      ],
    },
    'workflows/mechanic.json': { workflowSteps: [rules, step('llm', 'llm/mechanic.json')] },
    'rules/main.json': {
      behaviorGroups: [{ behaviorRules: [{ name: 'Ask', actions: ['ask'], conditions: [hasInput] }] }],
    },
    'http/shop.json': { targetServerUrl: 'https://shop.example.com', httpCalls: [order] },
    'mcp/knowledge.json': {
      mcpServerUrl: 'https://tools.example.com/botbench-tools/mcp',
      toolsWhitelist: ['search_knowledge'],
    },
    'llm/clerk.json': { tasks: [clerk] },
    'llm/mechanic.json': { tasks: [task('mechanic', 'You mend bikes.')] },
    'knowledge/rental.md':
      '# Rental\n\nNine to five.\n\n## Safety gear\n\nA helmet is free with every bike.\n',
    'mocks/models.json': { models: [...more, ...models] },
    'mocks/shop.json': { routes: [{ url: 'https://shop.example.com/*', body: { status: 'placed' } }] },
  };
}
