// What the recorded cases cannot show: the folder behind the routes, and the routes that EDDI does not have.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { exportArchive } from '#main/archive/export';
import { checkProject } from '#main/checks/check';
import { isError } from '#shared/problems/problem';
import { bikeShop } from '../../../test-support/bike-shop';
import { counterBot, PRICE_MOCK, saying } from '../../../test-support/counter-bot';
import { temporaryFolder, writeFiles } from '../../../test-support/folders';
import { openBench, serveBench } from '../../../test-support/server';
import type { ServeOptions } from './served';

async function serve(
  files: Record<string, unknown> | string = counterBot(),
  options: Partial<ServeOptions> = {},
) {
  const bench = await openBench(typeof files === 'string' ? files : temporaryFolder(files));
  const url = await serveBench(bench, options);

  async function call(line: string, body?: unknown, headers: Record<string, string> = {}) {
    const [method, path] = line.split(' ');
    const isZip = body instanceof Uint8Array;
    const reply = await fetch(new URL(path!, url), {
      method,
      body: isZip ? body : JSON.stringify(body),
      headers: { 'content-type': isZip ? 'application/zip' : 'application/json', ...headers },
    });
    const bytes = Buffer.from(await reply.arrayBuffer());
    const location = reply.headers.get('location') ?? '';
    const json = reply.headers.get('content-type') === 'application/json' && JSON.parse(bytes.toString());
    return {
      status: reply.status,
      headers: reply.headers,
      bytes,
      json,
      location,
      id: /([^/?]+)(\?|$)/.exec(location)?.[1],
    };
  }
  const idOf = (file: string) => bench.project.lock.identity(file).id;
  const start = async (agent = idOf('agents/main.json'), user = 'ann') =>
    (await call(`POST /agents/${agent}/start?userId=${user}`)).id!;
  const say = async (id: string, input: string) =>
    (await call(`POST /agents/${id}`, { input })).json.conversationOutputs[0].output?.[0].text;
  return { bench, call, idOf, start, say };
}

const countAs = (text: string) => ({ outputSet: [saying('count', text)] });

it(
  'loses, mixes and reorders nothing in 50 conversations of 100 turns at once',
  { timeout: 120_000 },
  async () => {
    const outputs = {
      outputSet: [
        saying('count', '{userInfo.userId} {properties.count} {memory.current.input}'),
        saying('fetch', '-'),
      ],
    };
    const { bench, start, say } = await serve({
      ...counterBot(),
      ...PRICE_MOCK,
      'outputs/main.json': outputs,
    });
    const turns = Array.from({ length: 100 }, (_, at) => at + 1);
    const ids = await Promise.all(
      Array.from({ length: 50 }, async (_, number) => {
        const id = await start(undefined, `user${number}`);
        for (const turn of turns)
          expect(await say(id, `count ${turn}`)).toBe(`user${number} ${turn} count ${turn}`);
        return id;
      }),
    );

    await bench.conversations.settle();
    const restarted = await serve(bench.project.folder);
    for (const [number, id] of ids.entries()) {
      const { json: log } = await restarted.call(`GET /agents/${id}/log`);
      const expected = turns.flatMap((turn) => [`count ${turn}`, `user${number} ${turn} count ${turn}`]);
      expect(log.map(({ content }) => content[0].value)).toEqual(expected);
    }
  },
);

describe('the stores', () => {
  it('write into the folder, while a deployed agent stays on the versions that it names', async () => {
    const { bench, call, idOf, start, say } = await serve();
    const conversation = await start();
    await call(
      `PUT /outputstore/outputsets/${idOf('outputs/main.json')}?version=1`,
      countAs('Through the API'),
    );

    expect(readFileSync(join(bench.project.folder, 'outputs/main.json'), 'utf8')).toContain(
      'Through the API',
    );
    expect(await say(conversation, 'count')).toBe('Count 1');

    writeFiles(bench.project.folder, { 'outputs/main.json': countAs('From an editor') });
    await bench.project.refresh();
    expect(await say(conversation, 'count')).toBe('From an editor');
  });

  it('still have an older version after a restart', async () => {
    const { bench, call, idOf } = await serve();
    const path = `/outputstore/outputsets/${idOf('outputs/main.json')}`;
    const first = (await call(`GET ${path}?version=1`)).json;
    await call(`PUT ${path}?version=1`, countAs('Second'));
    const restarted = await serve(bench.project.folder);
    expect((await restarted.call(`GET ${path}?version=1`)).json).toEqual(first);
    expect((await restarted.call(`GET ${path}?version=2`)).json.outputSet).toHaveLength(1);
  });

  it('take a rule set that only deployment refuses', async () => {
    const rules = { behaviorGroups: [{ behaviorRules: [{ conditions: [{ type: 'hunch' }] }] }] };
    expect((await (await serve({})).call('POST /rulestore/rulesets', rules)).status).toBe(201);
  });
});

describe('backup', () => {
  it('merges a second export onto the agent that the first one made, and previews that', async () => {
    const { project } = await openBench(temporaryFolder(counterBot()));
    const zip = async () => (await exportArchive(project, 'agents/main.json')).bytes;
    const { bench, call, start, say } = await serve({});
    const actions = async () =>
      new Set(
        (await call('POST /backup/import/preview', await zip())).json.resources.map(({ action }) => action),
      );

    expect(await actions()).toEqual(new Set(['CREATE']));
    const first = await call('POST /backup/import?strategy=merge', await zip());
    await project.write('outputs/main.json', JSON.stringify(countAs('Merged')));
    expect(await actions()).toEqual(new Set(['UPDATE']));
    const second = await call('POST /backup/import?strategy=MERGE', await zip());

    expect(second.location).toBe(first.location.replace('version=1', 'version=2'));
    expect(bench.project.agents()).toHaveLength(1);
    expect(checkProject(bench.project).filter(isError)).toEqual([]);
    for (const [version, answer] of [
      [1, 'Count 1'],
      [2, 'Merged'],
    ]) {
      await call(`POST /administration/production/deploy/${first.id}?version=${version}`);
      expect(await say(await start(first.id), 'count')).toBe(answer);
    }
  });

  it('exports an agent that can be downloaded and imported again', async () => {
    const { call, idOf, start, say } = await serve({
      ...counterBot(),
      'agents/main.json': { name: 'Café (new)', workflows: ['workflows/main.json'] },
    });
    const { location } = await call(`POST /backup/export/${idOf('agents/main.json')}?agentVersion=1`);
    const { id } = await call('POST /backup/import', (await call(`GET ${location}`)).bytes);
    await call(`POST /administration/production/deploy/${id}?version=1`);
    expect(await say(await start(id), 'count')).toBe('Count 1');
    expect((await call(`GET /descriptorstore/descriptors/${id}/simple?version=1`)).json.name).toBe(
      'Café (new)',
    );
  });
});

it('streams the start and end of each step, then the answer', async () => {
  const { call, start } = await serve();
  const { bytes } = await call(`POST /agents/${await start()}/stream`, { input: 'count' });
  const frames = [...bytes.toString().matchAll(/event:(\w+)\ndata: (.*)\n\n/g)].map(([, event, data]) => [
    event,
    JSON.parse(data!),
  ]);
  expect(frames).toHaveLength(13);
  expect(frames[0]).toEqual([
    'task_start',
    { taskId: 'eddi://ai.labs.parser', taskType: 'expressions', index: 0 },
  ]);
  expect(frames[3]).toMatchObject(['task_complete', { taskType: 'behavior_rules', actions: ['count'] }]);
  expect(frames[12]).toMatchObject([
    'done',
    { conversationState: 'READY', conversationOutputs: [{ output: [{ text: 'Count 1' }] }] },
  ]);
});

it('streams a model’s tool calls, and its text line by line', async () => {
  const { call, start } = await serve(bikeShop());
  const { bytes } = await call(`POST /agents/${await start()}/stream`, { input: 'helmet' });
  expect(bytes.toString()).toContain(
    'event:tool_call\ndata: {"tool":"search_knowledge"}\n\nevent:token\ndata: Helmets are **free**.\ndata: \ndata: - Adults',
  );
});

it("spreads managed conversations over a trigger's agents, which a file names by path", async () => {
  const agents = ['agents/main.json', 'agents/other.json'];
  const { call, idOf } = await serve({
    ...counterBot(),
    'agents/other.json': { workflows: [] },
    'triggers/desk.json': { intent: 'desk', agentDeployments: agents.map((agentId) => ({ agentId })) },
  });
  const chosen = new Set();
  for (let user = 0; user < 30; user++)
    chosen.add((await call(`GET /agents/managed/desk/user${user}`)).json.agentId);
  expect(chosen).toEqual(new Set(agents.map(idOf)));
});

it('gives no id to a missing agent that a trigger names', async () => {
  const agentDeployments = [{ agentId: 'agents/gone.json' }];
  const { call } = await serve({
    ...counterBot(),
    'triggers/desk.json': { intent: 'desk', agentDeployments },
  });
  expect((await call('GET /AgentTriggerStore/agenttriggers/desk')).json).toMatchObject({ agentDeployments });
});

it('fires schedules when they are due, a heartbeat always into the same conversation', async () => {
  vi.useFakeTimers({ toFake: ['Date'], now: Date.parse('2030-01-01T07:59:00Z'), shouldAdvanceTime: true });
  onTestFinished(() => void vi.useRealTimers());
  const plan = { agentId: 'agents/main.json', message: 'count' };
  const { bench, call, idOf } = await serve({
    ...counterBot(),
    'schedules/cron.json': { ...plan, cronExpression: '0 9 * * TUE', timeZone: 'Europe/Vienna' },
    'schedules/beat.json': { ...plan, heartbeatIntervalSeconds: 60 },
    'schedules/once.json': { ...plan, oneTimeAt: '2030-01-01T08:01:00Z' },
    'schedules/off.json': { ...plan, cronExpression: '* * * * *', enabled: false },
  });
  const fired = async (name: string) =>
    (await call(`GET /schedulestore/schedules/${idOf(`schedules/${name}.json`)}/fires`)).json;
  const counts = () =>
    Promise.all(['cron', 'beat', 'once', 'off'].map(async (name) => (await fired(name)).length));

  for (const [time, expected] of [
    ['08:00:30', [1, 1, 0, 0]],
    ['08:02:00', [1, 2, 1, 0]],
  ] as const) {
    vi.setSystemTime(Date.parse(`2030-01-01T${time}Z`));
    // Any save makes the scheduler look at the clock.
    await bench.project.write('notes.md', time);
    await expect.poll(counts, { timeout: 10_000 }).toEqual(expected);
  }
  const [later, earlier] = await fired('beat');
  expect(later).toMatchObject({ status: 'COMPLETED', conversationId: earlier.conversationId });
});

it('holds back the one user who floods it', async () => {
  const { call, start, say } = await serve(counterBot(), { floodLimit: 2 });
  const [anns, bobs] = [await start(undefined, 'ann'), await start(undefined, 'bob')];
  await say(anns, 'count');
  await say(anns, 'count');
  const refused = await call(`POST /agents/${anns}`, { input: 'count' });
  expect([refused.status, Number(refused.headers.get('retry-after')) > 0]).toEqual([429, true]);
  expect(await say(bobs, 'count')).toBe('Count 1');
});

it('answers a front end only from an origin that was named', async () => {
  const origin = 'http://localhost:3000';
  const { call, idOf } = await serve(counterBot(), { origins: [origin] });
  const path = `/agents/${idOf('agents/main.json')}/start`;
  const { status, headers } = await call(`POST ${path}`, {}, { origin });
  expect([status, headers.get('access-control-allow-origin')]).toEqual([201, origin]);
  expect(headers.get('access-control-expose-headers')).toContain('location');
  expect((await call(`OPTIONS ${path}`, undefined, { origin })).status).toBe(204);
  expect((await call(`POST ${path}`, {}, { origin: 'http://localhost:3001' })).status).toBe(403);
});

it('reports its health and counts turns', async () => {
  const { call, start, say } = await serve();
  await say(await start(), 'fetch');
  expect((await call('GET /q/health')).json).toMatchObject({
    status: 'UP',
    checks: [{ data: { 'agents/main.json': 'ready' } }],
  });
  const metrics = (await call('GET /q/metrics')).bytes.toString();
  expect(metrics).toContain('botbench_turns_total{state="ERROR"} 1');
  expect(metrics).toContain(
    'botbench_http_request_seconds_count{method="POST",route="/agents/:id",status="200"} 1',
  );
});
