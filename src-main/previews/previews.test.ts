import { describe, expect, it, onTestFinished } from 'vitest';
import { memoryOf } from '#main/conversations/conversation';
import { newRecording, replayWorld } from '#main/conversations/recording';
import { Bench } from '#main/workbench/bench';
import { readServerValues } from '#main/workbench/server-values';
import { toPlain } from '#shared/values/value';
import { temporaryFolder } from '../../test-support/folders';
import { previewCall } from './call';
import { previewOutput } from './output';
import { scratchTurn, type Scene } from './scratch-turn';
import { previewSentence } from './sentence';

const PARSER = 'eddi://ai.labs.parser';
const FILES = {
  'agents/a.json': { workflows: ['workflows/main.json'] },
  'workflows/main.json': {
    workflowSteps: [
      {
        type: PARSER,
        extensions: {
          dictionaries: [
            { type: `${PARSER}.dictionaries.regular`, config: { uri: 'dictionaries/used.json' } },
          ],
          corrections: [{ type: `${PARSER}.corrections.levenshtein` }],
        },
      },
      { type: 'eddi://ai.labs.property', config: { uri: 'properties/main.json' } },
    ],
  },
  'dictionaries/used.json': {},
  'properties/main.json': {
    setOnActions: [
      { actions: ['CONVERSATION_START'], setProperties: [{ name: 'city', valueString: 'Graz' }] },
    ],
  },
  'mocks/api.json': { routes: [{ url: 'https://api.example.com/Graz', status: 200, body: { sky: 'blue' } }] },
};

async function open(): Promise<{ bench: Bench; scene: Scene }> {
  const bench = await Bench.open(temporaryFolder(FILES), {
    onTrouble: (error) => expect.fail(String(error)),
  });
  onTestFinished(() => bench.close());
  return { bench, scene: { conversation: await bench.start({ agent: 'agents/a.json' }), moment: 0 } };
}

describe('trying a sentence', () => {
  const text = JSON.stringify({ lang: 'de', words: [{ word: 'hallo', expressions: 'greeting' }] });

  it('uses unsaved words, with the corrections of the step that names the dictionary', async () => {
    const { bench } = await open();
    const preview = previewSentence(bench.project, { file: 'dictionaries/used.json', text }, 'halo');
    expect(preview.expressions).toBe('greeting');
    expect(preview.step).toEqual({ file: 'workflows/main.json', path: ['workflowSteps', 0] });
  });

  it('corrects nothing if no step names the dictionary', async () => {
    const { bench } = await open();
    const preview = previewSentence(bench.project, { file: 'dictionaries/new.json', text }, 'hallo halo');
    expect(preview.expressions).toBe('greeting, unknown(halo)');
    expect(preview.step).toBeUndefined();
  });

  it('refuses a broken pattern', async () => {
    const { bench } = await open();
    const draft = { file: 'dictionaries/used.json', text: '{"regExs": [{"regEx": "("}]}' };
    expect(() => previewSentence(bench.project, draft, 'x')).toThrow('no Java regular expression');
  });
});

describe('previewing an output', () => {
  async function preview(text: string, hasMemory: boolean) {
    const { bench, scene } = await open();
    const world = replayWorld(newRecording(0, readServerValues(bench.project)));
    const entry = JSON.stringify({ outputs: [{ valueAlternatives: [{ type: 'text', text }] }] });
    const source = { file: 'outputs/main.json', path: ['outputSet', 0] };
    const { bubbles, ...rest } = previewOutput(
      scratchTurn(hasMemory ? scene : undefined, world),
      entry,
      source,
    );
    return { ...rest, item: toPlain(bubbles[0]![0]!) };
  }

  it("reads the turn's memory, and marks what it lacks", async () => {
    expect(await preview('{properties.city}, {properties.name}', true)).toMatchObject({
      item: { text: 'Graz, <mark>properties.name</mark>' },
      missing: ['properties.name'],
    });
  });

  it('does not miss what is only tested or has a fallback', async () => {
    const text = "{#if properties.city}!{/if}{properties.city ?: 'here'}";
    expect(await preview(text, false)).toMatchObject({ item: { text: 'here' }, missing: [] });
  });

  it('says why a template fails', async () => {
    expect((await preview('{#if x}', true)).warnings).toEqual([expect.stringContaining('failed')]);
  });
});

describe('sending a call', () => {
  async function send(call: object) {
    const { bench, scene } = await open();
    const other = { actions: ['*'], request: { path: '/other' } };
    const text = JSON.stringify({ targetServerUrl: 'https://api.example.com', httpCalls: [other, call] });
    const preview = await previewCall({ file: 'http/api.json', text }, 1, {
      project: bench.project,
      values: readServerValues(bench.project),
      scene,
      send: (request) => bench.network.send(request),
      secret: () => undefined,
    });
    return { ...preview, properties: [...memoryOf(scene.conversation).properties.keys()] };
  }

  it('sends that call alone, runs its instructions, and leaves the conversation as it was', async () => {
    const { exchanges, events, properties } = await send({
      request: { path: '/{properties.city}' },
      saveResponse: true,
      responseObjectName: 'weather',
      postResponse: { propertyInstructions: [{ name: 'sky', fromObjectPath: 'weather.sky' }] },
    });
    expect(exchanges).toMatchObject([{ request: { url: 'https://api.example.com/Graz' } }]);
    expect(events).toContainEqual(expect.objectContaining({ kind: 'property', name: 'sky', value: 'blue' }));
    expect(properties).toEqual(['city']);
  });

  it('is blocked without a mock, even if no turn would wait for it', async () => {
    const { exchanges, missing } = await send({ fireAndForget: true, request: { path: '/{properties.x}' } });
    expect(exchanges).toMatchObject([{ outcome: { cause: 'blocked' } }]);
    expect(missing).toEqual(['properties.x']);
  });
});
