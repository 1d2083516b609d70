import { expect, it } from 'vitest';
import { PROVIDERS } from '#shared/documents/providers';
import { chatIn } from '../../test-support/agents';
import { modelAgents } from '../../test-support/model-agents';
import { openProject } from '../../test-support/archives';
import { exportArchive } from './export';
import { importArchive } from './import';

const CALLABLE = ['openai', 'ollama', 'anthropic', 'gemini'];

it.each([...PROVIDERS].filter(([type]) => !CALLABLE.includes(type)))(
  'keeps a task on %s with tools that only a server runs, and lets mocks answer it',
  async (type, { parameters: known }) => {
    const parameters = Object.fromEntries(
      Object.entries(known).map(([name, { holds }]) => [name, holds === 'number' ? '1' : 'true']),
    );
    const settings = {
      type,
      enableBuiltInTools: true,
      builtInToolsWhitelist: ['weather'],
      a2aAgents: [{ url: 'https://a2a.example.com', name: 'peer', skillsFilter: ['sum'], timeoutMs: 5 }],
      knowledgeBases: [{ name: 'manual', maxResults: 3 }],
      multimodal: { vision: 'on' },
      responseValidation: { onStreamingTimeout: 'error' },
    };
    const files = modelAgents({ main: { settings, parameters } });
    const { bytes } = await exportArchive(await openProject(files), 'agents/main.json');

    const call = { tool: 'getCurrentWeather', arguments: { city: 'Graz' } };
    const reply = { say: 'It is {result}.', template: true };
    const project = await openProject({
      'mocks/main.json': {
        models: [
          { input: 'add', call: { tool: 'peer_sum', arguments: { message: '1+2' } }, ...reply },
          { call, ...reply },
        ],
        routes: [
          { url: 'https://tools.invalid/getCurrentWeather?city=Graz*', body: 'raining' },
          { url: 'https://tools.invalid/peer_sum*', body: 'three' },
        ],
      },
    });
    const [agent = ''] = (await importArchive(bytes, project, { name: 'bot.zip' })).agents;
    expect(JSON.parse(project.read('llm/main.json').text)).toEqual(files['llm/main.json']);
    expect((await exportArchive(project, agent)).bytes).toEqual(bytes);

    const chat = await chatIn(project.folder);
    await chat.say('hi');
    expect(chat.said()).toBe('It is raining.');
    await chat.say('add');
    expect(chat.said()).toBe('It is three.');
  },
);

it('warns that a server will not know an agent by its file', async () => {
  const parameters = { systemMessage: 'For maps, ask agents/expert.json.', baseUrl: 'http://localhost:8000' };
  const project = await openProject(modelAgents({ main: { parameters }, expert: {} }));
  expect((await exportArchive(project, 'agents/main.json')).notes).toMatchObject([
    { code: 'export-agent-file', file: 'llm/main.json' },
  ]);
});

it.each([
  ['openai', { baseUrl: '', apiKey: '' }, true],
  ['anthropic', { apiKey: '' }, true],
  ['openai', { baseUrl: '', apiKey: '${vault:key}' }, false],
  ['openai', { baseUrl: 'http://localhost:8000/v1', apiKey: '' }, false],
  ['ollama', { baseUrl: '', apiKey: '' }, false],
])('tells whether %s with %j lacks a key on the server', async (type, parameters, lacks) => {
  const project = await openProject(modelAgents({ main: { settings: { type }, parameters } }));
  const { notes } = await exportArchive(project, 'agents/main.json');
  expect(notes.some(({ code }) => code === 'export-without-key')).toBe(lacks);
});
