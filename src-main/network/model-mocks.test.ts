import { describe, expect, it, onTestFinished } from 'vitest';
import { askModel } from '#main/engine/llm/models/ask';
import { Project } from '#main/project/project';
import { Secrets } from '#main/settings/secrets';
import type { ModelMessage } from '#shared/conversation/model';
import { emptyTurn } from '../../test-support/bot';
import { temporaryFolder } from '../../test-support/folders';
import { WIRES } from '../../test-support/model-wires';
import { call, serve } from '../../test-support/network';
import { Network } from './network';
import { recordMock } from './record';

async function open(mocks: object | undefined, allowed: string[] = []) {
  const project = await Project.open(temporaryFolder(mocks ? { 'mocks/main.json': mocks } : {}));
  const network = new Network({
    mocks: () => project.documents('mocks'),
    allowedHosts: () => allowed,
    record: (...exchange) => recordMock(project, new Secrets(project.folder), ...exchange),
  });
  onTestFinished(() => network.close());
  const ask = (messages: ModelMessage[], provider = 'openai', parameters = {}) =>
    askModel(emptyTurn({ send: (each) => network.send(each) }), {
      model: { provider, parameters: new Map(Object.entries({ modelName: 'small', ...parameters })) },
      prompt: { messages, tools: [], wantsJson: false },
      source: { file: 'llm/main.json', path: [] },
      isShown: true,
    });
  return { project, network, ask };
}

const user = (text: string): ModelMessage => ({ role: 'user', text });
const used = (name: string, text: string): ModelMessage[] => [
  { role: 'assistant', text: '', toolCalls: [{ id: name, name, arguments: '{}' }] },
  { role: 'tool', callId: name, name, text },
];

describe('a mock model', () => {
  it.each(['openai', 'ollama', 'anthropic', 'gemini', 'bedrock'])(
    'answers for %s, in any case',
    async (provider) => {
      const { ask, network } = await open({
        models: [
          { input: 'bye', say: 'Bye.' },
          { input: '*HELLO*', say: 'Hi {you}!' },
        ],
      });
      const { reply } = await ask([user('Well, hello there')], provider);
      expect(reply).toEqual({
        text: 'Hi {you}!',
        toolCalls: [],
        finishReason: 'STOP',
        usage: { inputTokens: 5, outputTokens: 3 },
      });
      expect(network.log[0]?.mock).toEqual({ file: 'mocks/main.json', route: 1, isModel: true });
    },
  );

  it('calls a tool, and then replies with its result', async () => {
    const { ask } = await open({
      models: [
        { result: '*REJECTED*', say: 'Then not.' },
        {
          input: 'weather*',
          call: { tool: 'weather', arguments: { q: '{input}' } },
          say: 'It is {result.body.temp}°.',
          template: true,
        },
      ],
    });
    const question = user('weather "Graz"');
    expect((await ask([question])).reply?.toolCalls).toEqual([
      { id: 'call_1_1', name: 'weather', arguments: '{"q":"weather \\"Graz\\""}' },
    ]);
    expect((await ask([question, ...used('weather', '{"body":{"temp":21}}')])).reply?.text).toBe(
      'It is 21°.',
    );
    expect((await ask([question, ...used('weather', 'REJECTED_BY_REVIEWER')])).reply?.text).toBe('Then not.');
  });

  it('goes from one tool to the next', async () => {
    const { ask } = await open({
      models: [{ call: { tool: 'search' } }, { after: 'search', call: { tool: 'read' }, say: 'Done.' }],
    });
    const history = [user('go'), ...used('search', 'one hit')];
    expect((await ask(history)).reply?.toolCalls).toMatchObject([{ name: 'read' }]);
    expect((await ask([...history, ...used('read', 'a page')])).reply?.text).toBe('Done.');
  });

  it('tells models, system messages and earlier replies apart', async () => {
    const { ask } = await open({
      models: [
        { model: 'large', say: 'model' },
        { system: '*judge*', say: 'system' },
        { previous: 'Sure?', say: 'previous' },
        { say: 'other' },
      ],
    });
    const answers = await Promise.all([
      ask([user('yes')], 'openai', { modelName: 'large' }),
      ask([{ role: 'system', text: 'You judge.' }, user('yes')]),
      ask([{ role: 'assistant', text: 'Sure?' }, user('yes')]),
      ask([user('yes')]),
    ]);
    expect(answers.map(({ reply }) => reply?.text)).toEqual(['model', 'system', 'previous', 'other']);
  });

  it('fails in a scenario', async () => {
    const { ask, network } = await open({
      models: [{ say: 'Fine.' }, { scenario: 'busy', status: 429, say: 'Rate limit' }],
    });
    expect((await ask([user('hi')])).reply?.text).toBe('Fine.');
    network.chooseScenario('busy');
    expect((await ask([user('hi')])).failure).toMatchObject({
      status: 429,
      body: '{"error":{"message":"Rate limit"}}',
    });
  });

  it('is asked for when none fits', async () => {
    const { ask } = await open({ models: [{ input: 'bye', say: 'Bye.' }] });
    expect((await ask([user('hi')])).failure?.message).toMatch(
      /no mock model answers.*allow the host api.openai.com/,
    );
    expect((await ask([user('hi')], 'bedrock')).failure?.message).toContain('Botbench cannot call bedrock');
  });
});

function realModel(...replies: object[]) {
  return serve((response) => response.end(JSON.stringify(replies.shift())));
}

describe('a real model', () => {
  it('is recorded as a mock model, which then answers for any provider', async () => {
    const server = await realModel(WIRES.openai.toolCall, WIRES.openai.text);
    const { ask, network, project } = await open(undefined, [server.host]);
    const rounds = [[user('hi')], [user('hi'), ...used('weather', 'sunny')]];
    network.isRecording = true;
    for (const round of rounds) await ask(round, 'openai', { baseUrl: server.url });

    expect(JSON.parse(project.read('mocks/models.json').text).models).toEqual([
      { model: 'small', previous: '', input: 'hi', call: [{ tool: 'weather', arguments: { city: 'Graz' } }] },
      {
        model: 'small',
        previous: '',
        input: 'hi',
        after: 'weather',
        result: 'sunny',
        say: 'Hello there',
        tokens: { input: 7, output: 2 },
      },
    ]);
    expect((await ask(rounds[0]!, 'anthropic')).reply?.toolCalls).toMatchObject([{ name: 'weather' }]);
    expect((await ask(rounds[1]!, 'anthropic')).reply?.text).toBe('Hello there');
    expect(server.received).toHaveLength(2);
  });

  it('is asked in shadow mode, where reads go out and writes do not', async () => {
    const server = await realModel(WIRES.openai.text, { stock: 3 });
    const routes = [{ method: 'POST', url: `${server.url}/mocked`, status: 201 }];
    const { ask, network } = await open({ routes, models: [{ say: 'Mocked.' }] }, [server.host]);
    network.isShadowing = true;

    expect((await ask([user('hi')], 'openai', { baseUrl: server.url })).reply?.text).toBe('Hello there');
    expect(await network.send(call(`${server.url}/stock`))).toMatchObject({ body: '{"stock":3}' });
    expect(await network.send(call(`${server.url}/mocked`, { method: 'POST' }))).toMatchObject({
      status: 201,
    });
    expect(await network.send(call(`${server.url}/orders`, { method: 'DELETE' }))).toMatchObject({
      status: 200,
    });
    expect(server.received.map(({ url }) => url)).toEqual(['/chat/completions', '/stock']);
    expect(network.log.at(-1)?.isShadowed).toBe(true);
  });
});
