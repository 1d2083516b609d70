import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { checkProject } from '#main/checks/check';
import { readSecretName } from '#main/settings/secrets';
import type { Bench } from '#main/workbench/bench';
import { offerOf } from '#shared/conversation/said';
import { PROVIDER_TYPES } from '#shared/documents/providers';
import { chatOn } from '../../test-support/agents';
import { temporaryFolder } from '../../test-support/folders';
import { PET_API } from '../../test-support/pet-api';
import { openBench } from '../../test-support/server';
import { setUpAgent } from './set-up-agent';

const BRIEF = { name: 'Tea guide', systemPrompt: 'You know tea.' };
const API = { name: 'pets.json', text: JSON.stringify(PET_API) };

const emptyBench = (files = {}) => openBench(temporaryFolder(files));
const problemsIn = ({ project }: Bench) =>
  checkProject(project).map(({ code, message }) => `${code}: ${message}`);
const secretIn = ({ secrets }: Bench, name: string) => secrets.get(readSecretName(name));
const allText = ({ project }: Bench) =>
  project
    .files()
    .map((file) => readFileSync(join(project.folder, file), 'utf8'))
    .join();

describe('an agent without a key', () => {
  test('greets, and a mock model answers', async () => {
    const bench = await emptyBench();
    const { agent } = await setUpAgent(bench, {
      ...BRIEF,
      introMessage: 'Welcome.',
      builtInTools: ['calculator'],
    });
    const chat = await chatOn(bench, agent);
    expect(chat.said()).toBe('Welcome.');
    await chat.say('Green or black?');
    expect(chat.said()).toMatch(/^This is a mock model.*mocks\/tea-guide\.json\.$/);
    expect(chat.offered()).toEqual(['calculate', 'convertUnits']);
    expect(problemsIn(bench)).toEqual([]);
  });

  test('shows the text and the quick replies of a reply in JSON, and keeps the sentiment', async () => {
    const bench = await emptyBench();
    const { agent } = await setUpAgent(bench, { ...BRIEF, quickReplies: true, sentiment: true });
    const chat = await chatOn(bench, agent);
    await chat.say('Green or black?');
    expect(chat.said()).toMatch(/^This is a mock model/);
    expect(chat.turn().fields.quickReplies?.map(offerOf)).toEqual(['Tell me more', 'Thank you']);
    expect(JSON.stringify([...chat.turn().records.values()])).toContain('urgency');
    expect(problemsIn(bench)).toEqual([]);
  });

  test('has a mock that answers for no other agent', async () => {
    const bench = await emptyBench();
    await setUpAgent(bench, BRIEF);
    const { agent } = await setUpAgent(bench, {
      name: 'Coffee',
      systemPrompt: 'You know coffee.',
      apiKey: 'sk-1234',
    });
    const { failure } = await (await chatOn(bench, agent)).say('Black?');
    expect(failure?.message).toContain('api.anthropic.com');
  });
});

describe('keys', () => {
  test.each(PROVIDER_TYPES)(
    '%s gets only parameters that it reads, and no file holds the key',
    async (provider) => {
      const bench = await emptyBench();
      const { keyReference } = await setUpAgent(bench, {
        ...BRIEF,
        provider,
        model: 'm',
        apiKey: 'sk-private',
      });
      expect(problemsIn(bench)).toEqual([]);
      expect(allText(bench)).not.toContain('sk-private');
      expect(secretIn(bench, 'tea-guide-key')).toBe(keyReference && 'sk-private');
    },
  );

  test('a reference is used as it is', async () => {
    const bench = await emptyBench();
    const made = await setUpAgent(bench, { ...BRIEF, apiKey: '${vault:shared}' });
    expect([made.keyReference, bench.secrets.names]).toEqual(['${vault:shared}', []]);
  });

  test('no file or secret that exists is replaced', async () => {
    const bench = await emptyBench({ 'rules/茶.json': 'mine' });
    await bench.secrets.set(readSecretName('agent-key'), 'old');
    const made = await setUpAgent(bench, { ...BRIEF, name: '茶', apiKey: 'new' });
    expect(made).toMatchObject({ agent: 'agents/茶.json', keyReference: '${vault:agent-key-2}' });
    expect([secretIn(bench, 'agent-key'), bench.project.read('rules/茶.json').text]).toEqual(['old', 'mine']);
  });

  test('nothing stays if a file cannot be written', async () => {
    const bench = await emptyBench();
    symlinkSync(temporaryFolder(), join(bench.project.folder, 'workflows'));
    await expect(setUpAgent(bench, { ...BRIEF, apiKey: 'sk-private' })).rejects.toThrow('out of the project');
    expect(bench.secrets.names).toEqual([]);
    expect(existsSync(join(bench.project.folder, 'rules/tea-guide.json'))).toBe(false);
  });
});

describe('an API', () => {
  test('gives the model tools, which its examples answer, with the header from the secret store', async () => {
    const models = [{ call: { tool: 'list_pets' }, say: '{result.body.0.name}', template: true }];
    const bench = await emptyBench({ 'mocks/a.json': { models } });
    const made = await setUpAgent(bench, BRIEF, { ...API, authorization: 'Bearer t0ken-of-pets' });
    const chat = await chatOn(bench, made.agent);
    await chat.say('Which pets?');
    expect(chat.offered()).toEqual(['list_pets', 'add_pet']);
    expect(chat.said()).toBe('Rex');
    expect(secretIn(bench, 'tea-guide-authorization')).toBe('Bearer t0ken-of-pets');
    expect(allText(bench)).toContain('${vault:tea-guide-authorization}');
    expect(allText(bench)).not.toContain('t0ken');
    expect(problemsIn(bench)).toEqual([]);
  });
});

test.each([
  [{ name: ' ' }, 'needs a name'],
  [{ systemPrompt: '' }, 'needs a system prompt'],
  [{ provider: 'groq' }, 'no provider "groq"'],
  [{ provider: 'bedrock' }, 'no usual model'],
  [{ baseUrl: 'https://example.com' }, 'Anthropic takes no base URL'],
  [{ provider: 'ollama', baseUrl: 'localhost:11434' }, 'is no URL'],
  [{ mcpServerUrls: ['https://me:secret@example.com'] }, 'holds a login'],
  [{ builtInTools: ['calculate'] }, 'no built-in tools "calculate"'],
])('%j is refused, and nothing is stored', async (wrong, message) => {
  const bench = await emptyBench();
  await expect(setUpAgent(bench, { ...BRIEF, apiKey: 'sk-private', ...wrong })).rejects.toThrow(message);
  expect([bench.project.files(), bench.secrets.names]).toEqual([[], []]);
});
