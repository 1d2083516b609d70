import fc from 'fast-check';
import { expect, it } from 'vitest';
import type { Review } from '#shared/conversation/tools';
import { calling, eventsOf, llmDocuments, task, talkToModel, type Move } from '../../../../test-support/llm';
import { fitsPattern } from './approvals';

const calls = [
  { name: 'order', request: { method: 'POST', path: 'orders/{sku}' } },
  { name: 'refund', request: { method: 'DELETE', path: 'https://shop.example.com/orders?all' } },
];
const both: Move = { calls: [['order', { sku: 'a' }], ['refund']] };
const talk = (toolApprovals: object, moves: Move[], tasks = [task({ enableBuiltInTools: true })]) =>
  talkToModel(llmDocuments(tasks, calls, { hitlConfig: { toolApprovals } }), moves);
const resume = (review: Partial<Review> = {}) =>
  ({ kind: 'resume', verdict: 'APPROVED', ...review }) as const;

it.each([
  [{ requireApproval: ['http.post:/orders/{sku}'] }, ['order']],
  [{ requireApproval: ['http.*:/orders'] }, ['refund']],
  [{ requireApproval: ['builtin:*'] }, ['calculate']],
  [{ requireApproval: ['*'], exempt: ['http:*'] }, ['calculate', 'ghost']],
])('%j holds back %j', async (settings, names) => {
  const bot = await talk(settings, [
    { calls: [['order', { sku: 'a' }], ['refund'], ['calculate'], ['ghost']] },
  ]);
  expect(eventsOf(await bot.say('hi'), 'llm-approval')[0]!.calls.map(({ name }) => name)).toEqual(names);
});

it('tells the model of an amendment and of a rejection', async () => {
  const bot = await talk({ requireApproval: ['*'] }, [both, 'Done.']);
  await bot.say('hi');
  const toolDecisions = {
    'c1.1': { verdict: 'APPROVED', amendedArguments: '{"sku": "z"}' },
    'c1.2': { verdict: 'REJECTED', note: 'Too late' },
  } as const;
  await bot.apply(resume({ toolDecisions }));
  expect(bot.sent).toEqual(['POST /orders/z']);
  expect(bot.asked[1]!.prompt.messages.slice(2).map(({ text }) => JSON.parse(text) as unknown)).toEqual([
    { status: 'EXECUTED', argsAmendedByReviewer: true, result: '{"httpCode":200}' },
    { status: 'REJECTED_BY_REVIEWER', tool: 'refund', note: 'Too late', instruction: expect.any(String) },
  ]);
});

it.each<[Partial<Review>, string]>([
  [{ toolDecisions: { other: { verdict: 'APPROVED' } } }, 'Decide on c1.1, c1.2'],
  [{ verdict: 'REJECTED', toolDecisions: { 'c1.1': { verdict: 'APPROVED' } } }, 'approve the whole'],
  [{ toolDecisions: { 'c1.1': { verdict: 'REJECTED', amendedArguments: '{}' } } }, 'cannot be amended'],
  [{ toolDecisions: { 'c1.1': { verdict: 'APPROVED', amendedArguments: '[]' } } }, 'no JSON object'],
])('refuses the decision %j', async (review, message) => {
  const bot = await talk({ requireApproval: ['*'] }, [both]);
  await bot.say('hi');
  await expect(bot.apply(resume(review))).rejects.toThrow(message);
  expect(bot.sent).toEqual([]);
});

it('shows what the model said beside its calls, and the message of the strictest rule', async () => {
  const rules = [
    { match: '*', pendingMessage: 'Any.' },
    { match: 'order', pendingMessage: 'Specific.' },
    { match: 'ref*', timeoutPolicy: 'WAIT_INDEFINITELY', pendingMessage: 'Wait for {toolNames}.' },
  ];
  const bot = await talk({ requireApproval: ['*'], rules }, [{ ...both, text: ' One moment. ' }, 'Done.']);
  expect((await bot.say('hi')).says).toEqual(['One moment.', 'Wait for order, refund.']);
  expect((await bot.apply(resume())).says).toEqual(['One moment.', 'Done.']);
});

it('denies calls once the turn has no pause left, by the agent’s limit', async () => {
  const moves = [calling('order', { sku: 'a' }), calling('refund'), calling('order', { sku: 'b' }), 'Done.'];
  const tasks = [task({ toolApprovals: { requireApproval: ['refund'] } })];
  const bot = await talk({ requireApproval: ['order'], maxPausesPerTurn: 2 }, moves, tasks);
  await bot.say('hi');
  expect((await bot.apply(resume())).memory.state).toBe('AWAITING_HUMAN');
  const played = await bot.apply(resume());
  expect(eventsOf(played, 'llm-tool-result').map(({ outcome }) => outcome)).toEqual(['ran', 'denied']);
  expect(played.says).toEqual(['Done.']);
});

it('goes on with later tasks, and repeats no earlier one', async () => {
  const tasks = [task({ enableHttpCallTools: false }), task(), task({ enableHttpCallTools: false })];
  const bot = await talk(
    { requireApproval: ['*'] },
    ['First.', calling('refund'), 'Second.', 'Third.'],
    tasks,
  );
  await bot.say('hi');
  expect((await bot.apply(resume({ verdict: 'REJECTED' }))).says).toEqual(['First.', 'Second.', 'Third.']);
});

it('resumes a pause that a rerun came to', async () => {
  const bot = await talk({ requireApproval: ['*'] }, ['First.', calling('refund'), 'Second.']);
  await bot.say('hi');
  await bot.apply({ kind: 'rerun', context: new Map() });
  const { says, trace } = await bot.apply(resume());
  expect([says, trace.steps[1]?.type]).toEqual([['Second.'], 'llm']);
});

it('matches a pattern as the regular expression for it would', () => {
  const text = (letters: string) => fc.string({ unit: fc.constantFrom(...letters), maxLength: 7 });
  fc.assert(
    fc.property(text('ab*'), text('ab'), (pattern, name) => {
      expect(fitsPattern(pattern, name)).toBe(new RegExp(`^${pattern.replaceAll('*', '.*')}$`).test(name));
    }),
  );
});
