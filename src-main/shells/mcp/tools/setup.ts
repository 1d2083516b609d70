import type { z } from 'zod';
import { setUpAgent, type ApiBrief } from '#main/agent-setup/set-up-agent';
import { DEFAULT_PROVIDER, type AgentBrief } from '#shared/contract/agent-setup';
import { BUILT_IN_GROUPS } from '#shared/documents/built-in-tools';
import { PROVIDER_TYPES } from '#shared/documents/providers';
import { Refusal } from '#shared/problems/refusal';
import type { Served } from '../../server/served';
import { environment, filled, flag, jsonText, splitList, text } from '../arguments';
import { tool } from '../tool';
import { deploy } from './deployments';

const GROUPS = [...BUILT_IN_GROUPS.keys()];
const modelUrl = text('Where the model runs, for ollama or a server compatible with openai.').optional();

const common = {
  agentName: filled('What the agent is called.'),
  systemPrompt: filled('What the model is told before each conversation. It is a template.'),
  provider: text(`One of ${PROVIDER_TYPES.join(', ')}; ${DEFAULT_PROVIDER} if left out.`).optional(),
  model: text('The model’s name; the provider’s usual one if left out.').optional(),
  apiKey: text(
    'The provider’s key, which goes to the secret store, or ${vault:NAME}. Without one, a mock model answers.',
  ).optional(),
  enableQuickReplies: flag('The model offers quick replies.'),
  enableSentimentAnalysis: flag('The model rates the user’s mood in each reply.'),
  mcpServerUrls: text('Comma-separated URLs of MCP servers whose tools the model may call.').optional(),
  deploy: flag('Deploy the agent afterwards.', true),
  environment,
};

export const setupTools = [
  tool({
    name: 'setup_agent',
    description:
      'Create a whole LLM agent: a rule, a task, a greeting, a workflow and the agent, and deploy it.',
    effect: 'adds',
    input: {
      ...common,
      baseUrl: modelUrl,
      introMessage: text('The greeting.').optional(),
      enableBuiltInTools: flag('Offer the model built-in tools.'),
      builtInToolsWhitelist: text(`Comma-separated; all if left out: ${GROUPS.join(', ')}.`).optional(),
    },
    async run({ baseUrl, introMessage, enableBuiltInTools, builtInToolsWhitelist, ...input }, served) {
      const listed = splitList(builtInToolsWhitelist);
      const builtInTools = !enableBuiltInTools ? [] : listed.length > 0 ? listed : GROUPS;
      return {
        action: 'setup_complete',
        ...(await setUp(served, input, { baseUrl, introMessage, builtInTools })),
      };
    },
  }),
  tool({
    name: 'create_api_agent',
    description:
      'Create an LLM agent whose tools are the operations of an OpenAPI 3 document, and deploy it. The document’s examples become mocks.',
    effect: 'adds',
    input: {
      ...common,
      openApiSpec: jsonText('The document itself, as JSON or YAML.'),
      apiBaseUrl: text('In place of the document’s servers.').optional(),
      apiAuth: text('An Authorization header, such as "Bearer …". It goes to the secret store.').optional(),
      endpoints: text('Comma-separated, such as "GET /pets, POST /orders"; all if left out.').optional(),
      llmBaseUrl: modelUrl,
    },
    async run({ openApiSpec, apiBaseUrl, apiAuth, endpoints, llmBaseUrl, ...input }, served) {
      if (/^\s*https?:\S+\s*$/i.test(openApiSpec))
        throw new Refusal(
          'invalid',
          'openApiSpec is a URL, and Botbench fetches nothing. Pass the document itself.',
        );
      const api = {
        name: 'openApiSpec',
        text: openApiSpec,
        operations: splitList(endpoints),
        baseUrl: apiBaseUrl,
        authorization: apiAuth,
      };
      return { action: 'api_agent_created', ...(await setUp(served, input, { baseUrl: llmBaseUrl }, api)) };
    },
  }),
];

async function setUp(
  served: Served,
  input: z.output<z.ZodObject<typeof common>>,
  more: Partial<AgentBrief>,
  api?: ApiBrief,
): Promise<object> {
  const { bench, stores } = served;
  const { agentName, systemPrompt, provider, model, apiKey, environment } = input;
  const brief = {
    name: agentName,
    systemPrompt,
    provider,
    model,
    apiKey,
    quickReplies: input.enableQuickReplies,
    sentiment: input.enableSentimentAnalysis,
    mcpServerUrls: splitList(input.mcpServerUrls),
    ...more,
  };
  const made = await stores.change(() => setUpAgent(bench, brief, api));
  const { id, version } = bench.project.lock.identity(made.agent);
  return {
    agentId: id,
    agentName,
    provider: made.provider,
    model: made.model,
    apiKeyVaultReference: made.keyReference,
    ...(api && { endpointCount: made.calls.length, tools: made.calls }),
    ...(input.deploy ? await deploy(served, { id, version, environment }) : { deployed: false }),
    files: made.files,
    notes: made.notes.map(({ file, message }) => ({ file, message })),
  };
}
