import { expect, it } from 'vitest';
import { checkProject } from '#main/checks/check';
import { Project } from '#main/project/project';
import { warningsOf } from '../../../test-support/checks';
import { temporaryFolder } from '../../../test-support/folders';
import {
  botOf,
  call,
  input,
  outputs,
  parser,
  rule,
  rules,
  setter,
  step,
  testMistakes,
  type Mistake,
  type Step,
} from '../../../test-support/mistakes';

type Files = Mistake['wrong'];

const PARAMETERS = { modelName: 'gpt-4o-mini', apiKey: '${vault:openai}', addToOutput: 'true' };
const ASKING = [parser(), rules(rule('ask', input('*')))];

const task = (fields: object = {}): object => ({
  id: 'answer',
  type: 'openai',
  actions: ['ask'],
  parameters: PARAMETERS,
  ...fields,
});
const llm = (...tasks: object[]): Step => step('llm', 'llm', { tasks });
const bot = (fields: object, ...later: Step[]): Files => botOf(...ASKING, llm(task(fields)), ...later);
const asking = (parameters: object, fields?: object, ...later: Step[]): Files =>
  bot({ parameters: { ...PARAMETERS, ...parameters }, ...fields }, ...later);
const mcp = (content: object): Step =>
  step('mcpcalls', 'mcp', { mcpServerUrl: 'https://mcp.example.com', ...content });
const tool = (fields?: object): Step =>
  call('order', {
    name: 'order',
    description: 'Orders a meal.',
    saveResponse: true,
    responseObjectName: 'meal',
    ...fields,
  });
const cascade = (steps: object[], more?: object): object => ({
  modelCascade: { enabled: true, steps, ...more },
});
const storing = (instruction: object): object => ({
  postResponse: { propertyInstructions: [{ name: 'said', ...instruction }] },
});
const saying = (text: string): Step[] => [outputs('ask', [], text), step('templating')];
const groups = (...builtInToolsWhitelist: string[]): object => ({
  enableBuiltInTools: true,
  builtInToolsWhitelist,
});

const HIDDEN = { addToOutput: undefined };
const POST = { request: { method: 'POST', path: '/' } };
const BUILT = { postResponse: { outputBuildInstructions: [{ outputType: 'text', outputValue: 'Hi' }] } };
const EARLY = { preRequest: { propertyInstructions: [{ name: 'city', valueString: 'Graz' }] } };
const TWO_STEPS = [{ confidenceThreshold: 0.7 }, {}];
const CALLING = { mcpCalls: [{ actions: ['ask'], toolName: 'search' }] };
const withMemory = (settings: object): Files => ({
  ...bot(groups('usermemory')),
  'agents/main.json': { workflows: ['workflows/main.json'], ...settings },
});

type Row = [code: string, about: string, wrong: Files, text: string, right: Files[], hasFix?: boolean];

// prettier-ignore
const ROWS: Row[] = [
  ['llm-missing-field', 'actions', bot({ actions: undefined }), '"answer"', [bot({ actions: [] })]],
  ['llm-missing-field', 'type', bot({ type: undefined }), '"answer"', [bot({})]],
  ['llm-missing-field', 'parameters', bot({ parameters: undefined }), '"answer"', [bot({ parameters: {} })]],
  ['llm-misplaced-field', 'a parameter', bot({ systemMessage: 'Be brief.' }), '"systemMessage"', [asking({ systemMessage: 'Be brief.' })], true],
  ['llm-misplaced-field', 'no fix that would overwrite', bot({ addToOutput: false }), '"addToOutput"', []],
  ['llm-misplaced-field', 'MCP servers', bot({ mcpServers: [] }), '"mcpServers"', []],
  ['llm-unknown-provider', 'another case', bot({ type: 'OpenAI' }), '"OpenAI"', [bot({ type: '${vars:provider}' })], true],
  ['llm-unknown-provider', 'in a cascade', bot(cascade([{ type: 'groq' }])), '"groq"', [bot(cascade([{}]))]],
  ['llm-unread-parameter', 'the name of the model', bot({ type: 'ollama', parameters: { modelName: 'm' } }), '"modelName"', [bot({ type: 'ollama', parameters: { model: 'm' } })], true],
  ['llm-unread-parameter', 'topP', asking({ topP: 1 }), '"topP"', [asking({ topP: 1 }, cascade([{ type: 'anthropic' }]))]],
  ['llm-unread-parameter', 'an address for Anthropic', asking({ baseUrl: 'https://a.example' }, { type: 'anthropic' }), '"baseUrl"', [asking({ baseUrl: 'https://a.example' })]],
  ['llm-parameter-value', 'logSizeLimit', asking({ logSizeLimit: 'all' }), '"all"', [asking({ logSizeLimit: -1 }), asking({ logSizeLimit: '{vars.turns}' })]],
  ['llm-parameter-value', 'a number', asking({ temperature: '0,5' }), '"0,5"', [asking({ temperature: 0.5 })]],
  ['llm-parameter-value', 'a switch', asking({ addToOutput: 'yes' }), '"yes"', [asking({ addToOutput: 'TRUE' })]],
  ['llm-key-inherited', 'another provider', bot(cascade([{ type: 'anthropic' }])), '"anthropic"', [bot(cascade([{ type: 'ollama' }])), bot(cascade([{ type: 'anthropic', parameters: { apiKey: '${vault:a}' } }]))]],
  ['llm-no-attempt', 'zero', bot({ retry: { maxAttempts: 0 } }), '0', [bot({ retry: { maxAttempts: 1 } })], true],
  ['llm-no-history', 'no prompt', bot({ conversationHistoryLimit: 0 }), '0', [asking({ prompt: 'Hi' }, { conversationHistoryLimit: 0 }), asking({ logSizeLimit: 2 }, { conversationHistoryLimit: 0 })]],
  ['llm-first-message-dropped', 'false', asking({ includeFirstAgentMessage: false }), '"includeFirstAgentMessage"', [asking({ includeFirstAgentMessage: true })], true],
  ['llm-unknown-tokenizer', 'a house model', asking({ modelName: 'house-model' }, { maxContextTokens: 99 }), '"maxContextTokens"', [bot({ maxContextTokens: 99 }), asking({ modelName: 'house-model' })], true],
  ['llm-unknown-name', 'a literal brace', asking({ systemMessage: 'Fill in {blank}.' }), 'blank', [asking({ systemMessage: 'Fill in \\{blank}.' }), botOf(...ASKING, llm(task({ id: 'blank' }), task({ parameters: { prompt: '{blank}' } })))]],
  ['llm-unknown-name', 'a property', asking({ systemMessage: 'In {city}.' }, {}, setter('ask', 'city')), 'city', [], true],
  ['llm-property-too-late', 'its own', asking({ systemMessage: '{properties.city}' }, EARLY), 'properties.city', [asking({ systemMessage: '{properties.city}' }, EARLY, setter('ask', 'city'))]],
  ['llm-reply-unused', 'hidden', asking(HIDDEN), '"answer"', [asking(HIDDEN, storing({ valueString: '{answer}' })), asking(HIDDEN, {}, tool()), botOf(...ASKING, llm(task({ id: 'draft', parameters: {} }), task({ parameters: { ...PARAMETERS, prompt: '{draft}' } })))], true],
  ['llm-reply-out-of-reach', 'in an output', bot({ responseObjectName: 'said' }, ...saying('{said}')), 'said', [bot(storing({ valueString: '{answer}' }), ...saying('{properties.said}'))]],
  ['llm-reply-out-of-reach', 'in memory', bot({}, ...saying('{memory.current.langchain.answer}')), 'memory.current.langchain.answer', [bot({ responseMetadataObjectName: 'use' }, ...saying('{memory.current.langchain.use}'))]],
  ['llm-built-not-delivered', 'a task', bot(BUILT), '"outputBuildInstructions"', [bot(BUILT, step('output'))], true],
  ['llm-built-not-delivered', 'an MCP call', botOf(mcp({ mcpCalls: [{ toolName: 'a', ...BUILT }] })), '"outputBuildInstructions"', [], true],
  ['llm-reply-rendered', 'copied', bot(storing({ fromObjectPath: 'answer.city' })), '"answer.city"', [bot(storing({ fromObjectPath: 'context.city' }))], true],
  ['llm-calls-as-tools', 'undescribed', bot({}, tool({ description: undefined })), '"answer"', [bot({}, tool()), bot({}, call('ask'))], true],
  ['llm-cached-write', 'a POST', bot({}, tool(POST)), '"answer"', [bot({}, tool()), bot({ enableHttpCallTools: false }, tool(POST))], true],
  ['llm-tool-without-reply', 'unsaved', bot({}, call('order', { name: 'order', description: 'Orders.' })), '"order"', [bot({}, tool()), botOf(call('order', { name: 'order', description: 'Orders.' }))], true],
  ['llm-tools-missed', 'apicalls', bot({}, { ...tool(), type: 'eddi://ai.labs.apicalls' }), '"eddi://ai.labs.apicalls"', [bot({ enableHttpCallTools: false }, { ...tool(), type: 'eddi://ai.labs.apicalls' })], true],
  ['llm-tools-no-filter', 'a list', bot({ tools: ['order'] }), '"tools"', [bot({ tools: ['any'], ...cascade(TWO_STEPS) })]],
  ['llm-all-built-ins', 'no list', bot(groups()), '"enableBuiltInTools"', [bot(groups('calculator'))]],
  ['llm-unknown-tool-group', 'a tool', bot(groups('calculate')), '"calculate"', [bot(groups('converse_with_agent'))], true],
  ['llm-built-ins-off', 'only a list', bot({ builtInToolsWhitelist: ['datetime'] }), '"builtInToolsWhitelist"', [bot({ builtInToolsWhitelist: [] })], true],
  ['llm-memory-off', 'no settings', withMemory({ enableMemoryTools: true }), '"usermemory"', [withMemory({ enableMemoryTools: true, userMemoryConfig: {} })]],
  ['llm-budget-not-enforced', 'a budget', bot({ maxBudgetPerConversation: 1 }), '"maxBudgetPerConversation"', [bot({ enforceBudget: false })], true],
  ['llm-task-exempt', 'on a task', bot({ toolApprovals: { requireApproval: ['*'], exempt: ['order'] } }), '"exempt"', [bot({ toolApprovals: { requireApproval: ['*'] } })]],
  ['llm-unknown-lookup', 'a slip', bot({ httpCallRag: 'ordr' }, tool()), '"ordr"', [bot({ httpCallRag: 'order' }, tool())], true],
  ['llm-knowledge-base', 'named', bot({ knowledgeBases: [{ name: 'leaflets' }] }), '"knowledgeBases"', [bot({ knowledgeBases: [] })]],
  ['llm-cascade-stops-early', 'no threshold', bot(cascade([{}, {}])), '"steps"', [bot(cascade(TWO_STEPS)), bot(cascade([{}, {}], { evaluationStrategy: 'none' }))]],
  ['llm-cascade-without-tools', 'outside agent mode', bot(cascade(TWO_STEPS), tool()), '"modelCascade"', [bot({ ...cascade(TWO_STEPS), ...groups('calculator') }, tool())]],
  ['mcp-no-address', 'a command', botOf(mcp({ mcpServerUrl: 'npx server' })), '"npx server"', [botOf(mcp({}))]],
  ['mcp-transport', 'stdio', botOf(mcp({ transport: 'stdio' })), '"stdio"', [botOf(mcp({ transport: 'HTTP' }))]],
  ['mcp-call-skipped', 'not listed', botOf(mcp({ ...CALLING, toolsWhitelist: ['read'] })), '"search"', [botOf(mcp({ ...CALLING, toolsWhitelist: ['search'] }))]],
  ['mcp-call-skipped', 'barred', botOf(mcp({ ...CALLING, toolsBlacklist: ['search'] })), '"search"', [botOf(mcp(CALLING))]],
  ['no-fallback', 'a task waits for an action too', botOf(parser(), rules(rule('ask', input('tea'))), llm(task({ actions: ['*'] }))), '"behaviorGroups"', [bot({})]],
  ['property-never-set', 'in a cascade step', bot(cascade([{ parameters: { systemMessage: '{properties.city}' } }])), 'city', [bot({ ...EARLY, ...cascade([{ parameters: { systemMessage: '{properties.city}' } }]) })]],
  ['literal-secret', 'a model’s key', asking({ apiKey: 'a1b2c3d4e5f6' }), 'a1b2c3d4e5f6', [bot({})]],
  ['literal-secret', 'an MCP server’s key', botOf(mcp({ apiKey: 'a1b2c3d4e5f6' })), 'a1b2c3d4e5f6', [botOf(mcp({ apiKey: '${vault:mcp}' }))]],
  ['http-value-not-text', 'after a task', bot(storing({ valueInt: 1 })), '"valueInt"', [bot(storing({ valueString: '1' }))], true],
];

testMistakes(
  ROWS.map(([code, about, wrong, text, right, hasFix]) => ({ code, about, wrong, text, right, hasFix })),
);

it('finds nothing in a sound bot whose only effects are a task and an MCP call', async () => {
  const lookUp = {
    name: 'find',
    actions: ['ask'],
    toolName: 'search',
    toolArguments: { query: '{memory.current.input}', limit: 3 },
    ...storing({ valueString: '{findResponse.title}' }),
  };
  const parameters = {
    modelId: 'small',
    accessToken: '${vault:hub}',
    systemMessage: 'Use {properties.said} and {memory.current.mcpCalls.findResponse}.',
  };
  const files = botOf(
    ...ASKING,
    mcp({ mcpCalls: [lookUp] }),
    llm(task({ type: 'huggingface', parameters })),
    step('output'),
  );
  expect(await warningsOf(files)).toEqual([]);
});

it('says what to use instead of a rag step', async () => {
  const project = await Project.open(temporaryFolder(botOf(step('rag', 'rag', { name: 'leaflets' }))));
  expect(checkProject(project)).toMatchObject([
    {
      severity: 'error',
      code: 'unknown-step-type',
      message: expect.stringMatching(/knowledge\/.*MCP call.*httpCallRag/) as string,
    },
  ]);
});
