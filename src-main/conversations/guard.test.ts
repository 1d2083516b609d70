import { describe, expect, it, vi } from 'vitest';
import { join } from 'node:path';
import { writeFileSync } from 'node:fs';
import { USUAL_GUARDRAILS } from '#shared/conversation/guardrails';
import { openDebugging } from '../../test-support/debugging';
import { projectFiles } from '../../test-support/documents';
import { temporaryFolder } from '../../test-support/folders';
import { LLM_STEPS, llmDocuments, task } from '../../test-support/llm';
import { openBench } from '../../test-support/server';

/** A model that calls a tool in each of its five rounds, for 110 tokens and 2 cents a time. */
function loopingBot(guardrails: object, delay?: number): string {
  const settings = { maxToolIterations: 5, enableToolCaching: false, inputPricePer1M: 200 };
  const ping = { name: 'ping', request: { method: 'GET', path: '/ping' } };
  const round = { call: { tool: 'ping' }, tokens: { input: 100, output: 10 }, delay };
  const mocks = { models: [{ ...round, after: 'ping' }, round], routes: [{ url: '*', body: {} }] };
  const documents = { ...llmDocuments([task(settings)], [ping]), 'mocks/main.json': mocks };
  return temporaryFolder({ ...projectFiles(LLM_STEPS, documents), 'botbench.json': { guardrails } });
}

async function sayTo(folder: string) {
  const window = await openDebugging(folder);
  const { call, bench } = window;
  const id = await window.start();
  return {
    ...window,
    id,
    turn: window.say(id, 'hi'),
    limit: () => vi.waitUntil(async () => (await call('chat.running', {}))[0]?.limit, 20_000),
    last: async () => (await call('chat.read', { id })).moments.at(-1)!,
    pings: () => bench.network.log.filter(({ request }) => request.url.endsWith('/ping')).length,
  };
}

describe('a turn in the window', () => {
  it.each([
    ['requests', 2, 2, 2],
    ['tokens', 200, 220, 2],
    ['cost', 0.05, 0.06, 3],
    ['toolCalls', 2, 3, 2],
  ])('pauses at its limit of %s, and fails if it is stopped there', async (measure, limit, used, pings) => {
    const chat = await sayTo(loopingBot({ [measure]: limit }));
    expect(await chat.limit()).toEqual({ measure, limit, used: expect.closeTo(used) });
    await expect(chat.call('chat.undo', { id: chat.id })).rejects.toThrow('paused at a limit');
    await chat.call('chat.stop', { id: chat.id });
    await chat.turn;

    expect((await chat.last()).failure?.message).toContain(`raise "${measure}"`);
    expect((await chat.call('chat.inspect', { id: chat.id, moment: 1 })).traceDiffers).toBe(false);
    expect(chat.pings()).toBe(pings);
  });

  it('counts the time that it waits', async () => {
    const chat = await sayTo(loopingBot({ seconds: 0.01 }, 30));
    expect(await chat.limit()).toMatchObject({ measure: 'seconds' });
    await chat.call('chat.stop', { id: chat.id });
    await chat.turn;
  });

  it('may use as much again each time that it is continued', async () => {
    const { call, id, limit, turn, last } = await sayTo(loopingBot({ requests: 2 }));
    for (const used of [2, 4]) {
      expect(await limit()).toMatchObject({ used });
      await call('chat.continue', { id });
    }
    await turn;
    expect(await last()).toMatchObject({
      state: 'READY',
      activity: { spending: { modelCalls: 5, inputTokens: 500, costUsd: expect.closeTo(0.1) } },
    });
    await expect(call('chat.continue', { id })).rejects.toThrow('No turn');
  });

  it('has no limit where that is 0', async () => {
    const { turn, pings } = await sayTo(loopingBot({ requests: 0, toolCalls: 0 }));
    await turn;
    expect(pings()).toBe(5);
  });

  it('does not keep the project from closing while it is paused', async () => {
    const { limit, workbench, turn, pings } = await sayTo(loopingBot({ requests: 1 }));
    await limit();
    await Promise.allSettled([workbench.close(), turn]);
    expect(pings()).toBe(1);
  });
});

describe('each limit', () => {
  const writeSettings = (guardrails: object) =>
    writeFileSync(
      join(process.env.BOTBENCH_HOME!, 'settings.json'),
      JSON.stringify({ format: 1, guardrails }),
    );

  it('is the run’s, else the project’s, else the user’s', async () => {
    writeSettings({ requests: 1, tokens: 1, cost: 5 });
    const bench = await openBench(loopingBot({ requests: 2, tokens: 2 }), { guardrails: { requests: 3 } });
    expect(await bench.guardrails()).toEqual({ ...USUAL_GUARDRAILS, requests: 3, tokens: 2, cost: 5 });
  });

  it('stays the usual one, with a word, if the user’s has a slip', async () => {
    writeSettings({ request: 1 });
    const onTrouble = vi.fn();
    expect(await (await openBench(loopingBot({}), { onTrouble })).guardrails()).toEqual(USUAL_GUARDRAILS);
    expect(String(onTrouble.mock.calls[0]?.[0])).toMatch(/settings\.json.*"request"/);
  });

  it('is checked in botbench.json', async () => {
    const { project } = await openBench(loopingBot({ cost: 'cheap' }));
    expect(project.faults('botbench.json')).toMatchObject([{ message: expect.stringContaining('cost') }]);
  });
});
