// What tools leave behind, through restarts, time travel and the debugger.
import { expect, it } from 'vitest';
import { whySilent } from '#main/explanations/silence';
import { courseOf } from '#main/workbench/course-of';
import { openDebugging } from '../../test-support/debugging';
import { projectFiles } from '../../test-support/documents';
import { temporaryFolder } from '../../test-support/folders';
import { LLM_STEPS, llmDocuments, task } from '../../test-support/llm';

const order = { name: 'order', request: { method: 'POST', path: '/orders/{sku}' } };
const mocks = {
  models: [{ call: { tool: 'order', arguments: { sku: 'a' } }, say: 'Ordered.' }],
  routes: [{ url: 'https://shop.example.com/*', body: {} }],
};
const gated = { toolApprovals: { requireApproval: ['order'], pendingMessage: 'Wait.' } };

function folderWith(settings: object, parameters: object = {}): string {
  const documents = llmDocuments([task(settings, parameters)], [order]);
  return temporaryFolder(projectFiles(LLM_STEPS, { ...documents, 'mocks/main.json': mocks }));
}

async function open(folder: string) {
  const window = await openDebugging(folder);
  const orders = () =>
    window.bench.network.log.flatMap(({ request }) => /\/orders\/(.*)/.exec(request.url)?.[1] ?? []);
  return { ...window, orders };
}

it('keeps a pause for approval over a restart', async () => {
  const folder = folderWith(gated);
  const before = await open(folder);
  const id = await before.start();
  await before.say(id, 'hi');
  await before.bench.conversations.settle();

  const { call, said, orders } = await open(folder);
  const [waiting] = (await call('chat.read', { id })).moments.at(-1)!.approval!.calls;
  expect(waiting).toMatchObject({ name: 'order', arguments: '{"sku":"a"}', pattern: 'order' });
  const toolDecisions = { [waiting!.id]: { verdict: 'APPROVED', amendedArguments: '{"sku":"z"}' } } as const;
  await call('chat.resume', { id, verdict: 'APPROVED', toolDecisions });

  expect([await said(id), orders()]).toEqual([['', 'Wait.', 'Ordered.'], ['z']]);
  expect((await call('chat.inspect', { id, moment: 2 })).traceDiffers).toBe(false);
  expect(orders()).toHaveLength(1);
});

it('runs no waiting call of a task that has changed meanwhile', async () => {
  const { start, say, edit, bench, said, orders } = await open(folderWith(gated));
  const id = await start();
  await say(id, 'hi');
  await edit('llm/main.json', '"id": "ask"', '"id": "other"');
  await bench.conversations.apply(id, { kind: 'resume', verdict: 'APPROVED' });
  expect([(await said(id)).at(-1), orders()]).toEqual([expect.stringContaining('was changed'), []]);
});

it('shares a result among one user’s conversations, until its turn is undone', async () => {
  const { start, say, call, orders } = await open(folderWith({}));
  const [first, second, third] = [await start(), await start(), await start('bob')];
  await say(first, 'hi');
  await say(second, 'hi');
  expect(orders()).toHaveLength(1);

  await call('chat.undo', { id: first });
  const { trace } = await call('chat.inspect', { id: second, moment: 1 });
  expect(trace.steps.flatMap(({ events }) => events)).toContainEqual(
    expect.objectContaining({ outcome: 'cached' }),
  );
  await call('chat.retry', { id: second });
  await say(third, 'hi');
  expect(orders()).toHaveLength(3);
});

it('stops before each model and tool call, and makes each once', async () => {
  const { start, say, call, nextPause, bench } = await open(folderWith({}));
  const id = await start();
  await call('debugger.arm', { isArmed: true });
  const kinds = [];
  for (let pause = await nextPause(() => say(id, 'hi')); pause;) {
    kinds.push(pause.stop.kind);
    pause = await nextPause(() => call('debugger.go', { to: 'stop' }));
  }
  expect(kinds.slice(kinds.indexOf('model'))).toEqual(['model', 'tool', 'call', 'reply', 'model', 'step']);
  expect(bench.network.log).toHaveLength(3);
});

it('explains the silence of a task that hides its reply', async () => {
  const { start, say, bench } = await open(folderWith({}, { addToOutput: 'false' }));
  const id = await start();
  await say(id, 'hi');
  const course = await courseOf(bench, await bench.conversations.get(id), 1);
  expect(whySilent(course)?.sentence).toContain('Set "addToOutput" to true');
});
