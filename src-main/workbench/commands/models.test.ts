// What the window shows of models and tools, and how it steps in for them.
import { describe, expect, it, vi } from 'vitest';
import type { DebuggerView } from '#shared/contract/debugger';
import type { EventMessage } from '#shared/contract/index';
import { unpack } from '#shared/values/pack';
import { bikeShop } from '../../../test-support/bike-shop';
import { openDebugging } from '../../../test-support/debugging';
import { temporaryFolder } from '../../../test-support/folders';
import { WIRES } from '../../../test-support/model-wires';
import { serve } from '../../../test-support/network';

async function open(folder = temporaryFolder(bikeShop())) {
  const window = await openDebugging(folder);
  const id = await window.start();
  const last = async () => (await window.call('chat.read', { id })).moments.at(-1)!;
  const hear = (input: string) => window.say(id, input).then(last);
  const lastSaid = async () => (await window.said(id)).at(-1);
  return { ...window, folder, id, last, hear, lastSaid };
}

describe('a reply', () => {
  it('names its sources, also after a restart', async () => {
    const { hear, bench, folder, id } = await open();
    const { activity, byModel } = await hear('helmet');
    expect(byModel).toEqual([0]);
    expect(activity).toMatchObject({
      citations: [{ file: 'knowledge/rental.md', line: 5, title: 'Rental › Safety gear' }],
      tools: [{ name: 'search_knowledge', outcome: 'ran' }],
    });
    await bench.conversations.settle();
    const { moments } = await (await openDebugging(folder)).call('chat.read', { id });
    expect(moments[1]?.activity).toEqual(activity);
  });

  it('counts what a sub-agent spent', async () => {
    const { activity } = await (await open()).hear('squeak');
    const { inputTokens, outputTokens, ...rest } = activity!.spending;
    expect(rest).toEqual({
      modelCalls: 3,
      costUsd: expect.closeTo((inputTokens * 10 + outputTokens * 40) / 1e6, 9),
    });
    expect(activity?.tools).toMatchObject([{ agents: ['agents/mechanic.json'] }]);
  });

  it('is watched as it streams, and can be stopped', async () => {
    const { streamType, streamedText } = WIRES.openai;
    const model = await serve((response) =>
      response.writeHead(200, { 'content-type': streamType }).write(streamedText.slice(0, 2).join('')),
    );
    const { call, edit, hear, id } = await open();
    await edit('llm/clerk.json', '"modelName"', `"baseUrl": "${model.url}", "modelName"`);
    await call('network.allow', { host: model.host });
    const turn = hear('A story');
    await vi.waitUntil(async () => (await call('chat.running', {}))[0]?.reply === 'Hello', 20_000);
    await call('chat.stop', { id });

    expect((await turn).failure?.message).toContain('was stopped');
    expect([await call('chat.running', {}), model.received.length]).toEqual([[], 1]);
    expect((await hear('helmet')).state).toBe('READY');
  });
});

describe('a new mock reply', () => {
  it('answers the call that was blocked', async () => {
    const { hear, call, id, lastSaid } = await open();
    const { input, model } = (await hear('Good day')).activity!.blocked!;
    await call('network.addModelMock', { input, answer: { text: `I am the ${model}.` } });
    await call('chat.retry', { id });
    expect(await lastSaid()).toBe('I am the clerk.');
  });

  it('goes ahead of one that would hide it', async () => {
    const { hear, call, lastSaid } = await open(temporaryFolder(bikeShop([{ say: 'Whatever.' }])));
    await call('network.addModelMock', { input: 'hi*', answer: { text: 'Hello.' } });
    expect(await hear('hi there').then(lastSaid)).toBe('Hello.');
    expect(await hear('bye').then(lastSaid)).toBe('Whatever.');
  });
});

describe('a breakpoint', () => {
  it.each([
    ['model', '*', ['clerk', 'mechanic', 'clerk']],
    ['model', 'mechanic', ['mechanic']],
    ['tool', '*', ['converseWithAgent']],
    ['tool', 'order', []],
  ] as const)('on the %s %s pauses before %j', async (kind, name, expected) => {
    const { call, nextPause, say, id } = await open();
    await call('debugger.addBreakpoint', { kind, name });
    const names = [];
    for (let pause = await nextPause(() => say(id, 'squeak')); pause;) {
      names.push(pause.stop.name);
      pause = await nextPause(() => call('debugger.go', { to: 'breakpoint' }));
    }
    expect(names).toEqual(expected);
  });

  it('is no longer shown while the turn waits for the model, and the turn can be stopped', async () => {
    const slow = { say: 'At last.', delay: 50_000 };
    const { call, nextPause, say, id, last, workbench } = await open(temporaryFolder(bikeShop([slow])));
    await call('debugger.addBreakpoint', { kind: 'model', name: 'clerk' });
    await nextPause(() => say(id, 'A story'));
    const views: DebuggerView[] = [];
    workbench.listen((message) => {
      const event = unpack(message) as EventMessage;
      if (event.name === 'debugger.changed') views.push(event.payload.view);
    });

    await call('debugger.go', { to: 'breakpoint' });
    const view = await vi.waitUntil(() => views[0], 20_000);
    expect([view.isRunning, view.pause]).toEqual([true, undefined]);
    expect(await nextPause(() => call('chat.stop', { id }))).toBeUndefined();
    await workbench.bench.conversations.settle();
    expect((await last()).failure?.message).toContain('was stopped');
  });

  it('lets the author call a tool and reply as the model, which a replay repeats', async () => {
    const { call, nextPause, say, id, lastSaid, bench } = await open();
    await call('debugger.addBreakpoint', { kind: 'model', name: 'clerk' });
    await nextPause(() => say(id, 'Seven sixes?'));
    const calculate = (written: string) =>
      call('debugger.answerAsModel', { text: '', call: { tool: 'calculate', arguments: written } });
    await expect(calculate('7 * 6')).rejects.toThrow('no JSON object');

    const pause = await nextPause(() => calculate('{"expression": "7 * 6"}'));
    expect(pause?.stop.asking?.prompt.messages.at(-1)).toMatchObject({ role: 'tool', text: '42' });
    await nextPause(() => call('debugger.answerAsModel', { text: 'Forty-two.' }));

    expect(await lastSaid()).toBe('Forty-two.');
    expect(bench.network.log.filter(({ request }) => request.url.includes('openai'))).toEqual([]);
    expect((await call('chat.inspect', { id, moment: 1 })).traceDiffers).toBe(false);
  });
});
