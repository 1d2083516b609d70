import { expect, it } from 'vitest';
import type { World } from '#main/engine/world';
import {
  eventsOf,
  jsonReply,
  llmDocuments,
  task,
  talkToModel,
  type Move,
} from '../../../../test-support/llm';
import { unwrap } from './confidence';

const SURE = 'The museum opens at nine every day.';
const steps = ['small', 'large'].map((modelName) => ({
  parameters: { modelName },
  confidenceThreshold: 0.7,
}));

async function play(cascade: object, moves: Move[], parameters = {}, world: Partial<World> = {}) {
  const settings = { modelCascade: { enabled: true, evaluationStrategy: 'heuristic', steps, ...cascade } };
  const bot = await talkToModel(llmDocuments([task(settings, parameters)]), moves, { world });
  const played = await bot.say('hi');
  const verdicts = eventsOf(played, 'llm-cascade').map(({ model, verdict }) => `${model} ${verdict}`);
  return { ...played, verdicts, models: bot.asked.map(({ model }) => model) };
}

it('gives a reason for each verdict, and sums tokens and cost over the steps', async () => {
  const played = await play({ inputPricePer1M: 10_000 }, ["I'm not sure when it opens.", SURE]);
  expect(eventsOf(played, 'llm-cascade')).toMatchObject([
    {
      verdict: 'escalated',
      confidence: 0.4,
      threshold: 0.7,
      reason: expect.stringContaining("i'm not sure"),
    },
    { verdict: 'accepted', confidence: 0.8 },
  ]);
  expect(Object.fromEntries(eventsOf(played, 'llm-reply')[0]!.metadata)).toMatchObject({
    cascadeCostUsd: { value: 2 },
    tokenUsage: new Map(Object.entries({ totalTokens: 220, inputTokens: 200, outputTokens: 20 })),
  });
});

it('uses the best reply so far once its time is up', async () => {
  const readings = [0, 0, 0];
  const played = await play(
    { maxTotalDurationMs: 500 },
    ['Nine.'],
    {},
    { waited: () => readings.shift() ?? 500 },
  );
  expect(played.verdicts).toEqual(['openai/small escalated', 'openai/large skipped', 'openai/small best']);
  expect(played.says).toEqual(['Nine.']);
});

it.each([
  [{}, ['small', 'large']],
  [{ timeout: 100 }, ['small', 'small']],
])('retries a timeout only if the step has time left: %j', async (parameters, models) => {
  const late = { kind: 'failure', cause: 'timeout', message: 'Too slow.' } as const;
  expect((await play({}, [late, SURE], parameters)).models).toEqual(models);
});

it('falls back on the wording if the judge fails', async () => {
  const judgeModel = { type: 'openai', parameters: { modelName: 'judge' } };
  const played = await play({ evaluationStrategy: 'judge_model', judgeModel }, [SURE, jsonReply({}, 400)]);
  expect([played.models, played.says]).toEqual([['small', 'judge'], [SURE]]);
});

it('does not unwrap the author’s own JSON', async () => {
  const reply = '{"response": "Nine.", "confidence": 0.1}';
  const played = await play({ evaluationStrategy: 'structured_output' }, [reply], { convertToObject: true });
  expect([played.models, played.says]).toEqual([['small'], [reply]]);
});

it('moves on from a blank reply even without scoring', async () => {
  expect((await play({ evaluationStrategy: 'none' }, [' ', 'Nine.'])).says).toEqual(['Nine.']);
});

it('names every fault if no step answers', async () => {
  const played = await play({ steps: [{ type: 'acme' }, {}] }, [jsonReply('no key', 401)]);
  expect(played.failure?.message).toMatch(/no provider "acme".*status 401/);
});

it.each([
  ['{"response": {"a": 1}, "confidence": 7}', '{"a":1}', 1],
  ['{"confidence": 0.5}', '{"confidence": 0.5}', 0.5],
  ['```\n{"response": "two\nlines \\"x\\"", "Confidence": 0.25,}```', 'two\nlines "x"', 0.25],
  ['Sure: {"response": "a", "confidence": 1}', undefined, undefined],
  ['{"response": "a", "confidence": "high"}', undefined, undefined],
])('unwraps %j', (reply, text, confidence) => {
  expect([unwrap(reply)?.text, unwrap(reply)?.confidence]).toEqual([text, confidence]);
});
