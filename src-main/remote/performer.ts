import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { withClock } from '#main/conversations/client-clock';
import type { Environment } from '#main/conversations/conversation';
import type { Project } from '#main/project/project';
import type { Observation, Performer, Setup } from '#main/testing/performer';
import { runTest } from '#main/testing/run-test';
import type { Stimulus } from '#shared/conversation/stimulus';
import type { TestCase } from '#shared/testing/test-file';
import { route, type Client } from './client';
import { endRemote, readRemote, sayRemote, startRemote, type RemoteTurn } from './conversation';
import { serverIdOf } from './deploy';

/** A conversation on the server, and how many of a test's turns it has had. */
interface Line {
  readonly userId: string;
  id: string;
  length: number;
}

const MOST_POLLS = 120;

/**
 * Runs tests on the deployed bot. `local` runs each turn beside it, on mocks only: that tells which tests need
 * mocks, and which other texts a random choice could have given.
 */
export function remotePerformer(
  client: Client,
  project: Project,
  environment: Environment,
  local: Performer,
): Performer {
  const agentIds = new Map<string, string>();
  let tidyings: (() => Promise<unknown>)[] = [];

  async function open(agent: string, { userId: given, remembered, context }: Setup): Promise<Line> {
    const userId = given ?? `botbench-${randomUUID()}`;
    if (!given)
      tidyings.push(() =>
        client.send('DELETE', route`/usermemorystore/memories/${userId}`, {
          doing: 'forget the test’s user',
          accept: [403],
        }),
      );
    if (remembered.size > 0)
      await client.send('POST', route`/propertiesstore/properties/${userId}`, {
        doing: 'set what the user remembers',
        body: remembered,
      });
    const line = { userId, id: '', length: 0 };
    await act(agent, line, { kind: 'start', context });
    return line;
  }

  async function act(agent: string, line: Line, given: Stimulus): Promise<RemoteTurn> {
    const stimulus = withClock(project.bot(agent), given);
    line.length++;
    if (stimulus.kind === 'say') return sayRemote(client, line.id, stimulus.input, stimulus.context);
    if (stimulus.kind === 'start') {
      const id = await startRemote(
        client,
        agentIds.get(agent) ?? agent,
        environment,
        line.userId,
        stimulus.context,
      );
      tidyings.unshift(() => endRemote(client, id));
      line.id = id;
    } else if (stimulus.kind === 'resume') {
      await client.send('POST', route`/agents/${line.id}/resume`, {
        doing: 'resume the conversation',
        body: { verdict: stimulus.verdict, note: stimulus.note, toolDecisions: stimulus.toolDecisions },
      });
    }
    return settled(line.id);
  }

  /** A resumed turn goes on after the server has answered. */
  async function settled(id: string, polls = 0): Promise<RemoteTurn> {
    const turn = await readRemote(client, id);
    if ((turn.state as string) !== 'IN_PROGRESS' || polls >= MOST_POLLS) return turn;
    await sleep(client.patience.pollMs);
    return settled(id, polls + 1);
  }

  function observe(
    agent: string,
    setup: Setup,
    past: readonly Stimulus[],
    line: Line,
    turn: RemoteTurn,
    twin: Observation | undefined,
  ): Observation {
    const draws = twin ? [twin, ...twin.otherDraws] : [];
    const isAlike =
      twin?.says.length === turn.says.length &&
      turn.says.every((text) => draws.some(({ says }) => says.includes(text)));
    return {
      ...turn,
      requests: [],
      tools: [],
      awaits: [],
      otherDraws: isAlike ? draws.map(({ says }) => ({ says, offers: turn.offers })) : [],
      async next(stimulus) {
        // A server cannot branch, so another phrasing gets a conversation of its own.
        const own = line.length === past.length + 1 ? line : await open(agent, setup);
        if (own !== line) for (const earlier of past) await act(agent, own, earlier);
        const nextTwin = await twin?.next(stimulus, undefined).catch(() => undefined);
        return observe(agent, setup, [...past, stimulus], own, await act(agent, own, stimulus), nextTwin);
      },
    };
  }

  return {
    async obstacle(test, agent) {
      if (test.scenario ?? test.steps.some(({ scenario }) => scenario))
        return 'it needs a scenario of the mocks';
      if (test.steps.some(({ expect }) => expect?.requests ?? expect?.not?.requests))
        return 'it looks at requests, which only mocks show';
      if (await makesRequests(local, agent, test)) return 'its requests need mocks';
      if (!agentIds.has(agent)) agentIds.set(agent, await serverIdOf(client, project, agent));
      return undefined;
    },
    async start(agent, setup) {
      const line = await open(agent, setup);
      return observe(agent, setup, [], line, await settled(line.id), await local.start(agent, setup));
    },
    async tidyUp() {
      const due = tidyings;
      tidyings = [];
      for (const tidy of due) await tidy();
    },
  };
}

/** With nothing expected, the local run goes through all the steps. */
async function makesRequests(local: Performer, agent: string, test: TestCase): Promise<boolean> {
  let hasRequested = false;
  const watch = (seen: Observation): Observation => {
    hasRequested ||= seen.requests.length > 0;
    return { ...seen, next: async (...move) => watch(await seen.next(...move)) };
  };
  const steps = test.steps.map(({ expect, ...step }) => ({ ...step, expect: { state: expect?.state } }));
  await runTest({ start: async (...opening) => watch(await local.start(...opening)) }, agent, {
    ...test,
    steps,
  });
  return hasRequested;
}
