// The deploy client against a server that fails in each of the ways that EDDI does.
import { readdirSync } from 'node:fs';
import { Hono, type Handler } from 'hono';
import { expect, it, onTestFinished } from 'vitest';
import { UNWATCHED, watchedJob, type Job } from '#main/jobs/job';
import { Project } from '#main/project/project';
import { listen } from '#main/shells/loopback/listen';
import { previewExport } from '#main/workbench/export-preview';
import { counterBot } from '../../test-support/counter-bot';
import { temporaryFolder } from '../../test-support/folders';
import { Client } from './client';
import { deploy } from './deploy';
import { previewDeployment } from './preview';
import { listStore } from './stores';

const AGENT = 'eddi://ai.labs.agent/agentstore/agents';
const IMPORT = 'POST /backup/import';
const DEPLOY = 'POST /administration/production/deploy/bot';
const turn = (conversationState: string, agentVersion = 2) => ({
  conversationState,
  agentVersion,
  conversationOutputs: [{ output: [{ type: 'text', text: 'Hi' }] }],
});

const SOUND: Record<string, Handler> = {
  [IMPORT]: (c) => c.body(null, 201, { location: `${AGENT}/bot?version=2` }),
  [DEPLOY]: (c) => c.json({ status: 'READY' }),
  'POST /agents/bot/start': (c) => c.body(null, 201, { location: 'eddi://conversations/chat' }),
  'GET /agents/chat': (c) => c.json(turn('READY')),
  'POST /agents/chat': (c) => c.json(turn('READY')),
  'POST /agents/chat/endConversation': (c) => c.body(null),
  'POST /administration/production/undeploy/bot': (c) => c.body(null, 202),
  'GET /administration/production/deploymentstatus': (c) =>
    c.json([{ agentId: 'bot', agentVersion: 1, status: 'READY' }]),
  'GET /agentstore/agents/descriptors': (c) => c.json([]),
};

async function serverWith(faults: Record<string, Handler>, token?: string, timeoutMs = 20_000) {
  const asked: string[] = [];
  const app = new Hono().use(
    (c, next) => (
      asked.push(`${c.req.path}?${c.req.query('version') ?? ''} ${c.req.header('authorization')}`),
      next()
    ),
  );
  for (const [line, handler] of Object.entries({ ...SOUND, ...faults }))
    app.on(line.split(' ')[0]!, line.split(' ')[1]!, handler);
  const { url, close } = await listen(app, 0);
  onTestFinished(close);
  const client = new Client({ url, token }, { timeoutMs, pollMs: 1 });
  const project = await Project.open(temporaryFolder(counterBot()));
  return {
    asked,
    client,
    project,
    deploy: (job?: Job) => deploy(client, project, 'agents/main.json', { environment: 'production', job }),
  };
}

it('waits while the deployment is in progress, sends the token each time, and ends its conversation', async () => {
  const statuses = ['IN_PROGRESS', 'IN_PROGRESS', 'READY'];
  const next: Handler = (c) => c.json({ status: statuses.shift() });
  const server = await serverWith(
    { [DEPLOY]: next, 'GET /administration/production/deploymentstatus/bot': next },
    'sesame',
  );
  expect(await server.deploy()).toEqual({
    agent: 'agents/main.json',
    id: 'bot',
    version: 2,
    says: ['Hi', 'Hi'],
    warnings: [],
  });
  expect(server.asked).toContain('/agents/chat/endConversation? Bearer sesame');
  expect([statuses, server.asked.filter((line) => !line.endsWith('Bearer sesame'))]).toEqual([[], []]);
});

it.each<[string, Record<string, Handler>, RegExp]>([
  [
    '200 with nothing imported',
    { [IMPORT]: (c) => c.json({ resourceUri: '' }) },
    /answered 200 but imported nothing/,
  ],
  ['an empty 500', { [IMPORT]: (c) => c.body(null, 500) }, /could not read the ZIP.*HTTP 500/],
  ['a reason', { [IMPORT]: (c) => c.text('hitlConfig is invalid', 400) }, /HTTP 400: hitlConfig is invalid/],
  ['401', { [IMPORT]: (c) => c.body(null, 401) }, /wants a token/],
  ['403', { [IMPORT]: (c) => c.body(null, 403) }, /lacks a role/],
  ['413', { [IMPORT]: (c) => c.body(null, 413) }, /larger than the server accepts/],
  ['a redirect', { [IMPORT]: (c) => c.redirect('/login') }, /redirects to \/login/],
  ['a web page', { [DEPLOY]: (c) => c.html('<p>Welcome</p>') }, /not one that EDDI 6 gives/],
  ['the status NOT_FOUND', { [DEPLOY]: (c) => c.json({ status: 'NOT_FOUND' }) }, /stays NOT_FOUND/],
  [
    'an opening turn that fails',
    { 'POST /agents/bot/start': (c) => c.body(null, 500) },
    /opening turn failed/,
  ],
  ['the old version', { 'GET /agents/chat': (c) => c.json(turn('READY', 1)) }, /version 1 answered, not 2/],
  ['a turn that fails', { 'POST /agents/chat': (c) => c.json(turn('ERROR')) }, /"hello" ended in ERROR/],
])('names the cause when the server answers with %s', async (_, faults, message) => {
  await expect((await serverWith(faults)).deploy()).rejects.toThrow(message);
});

it('rolls back after the status ERROR', async () => {
  const server = await serverWith({
    [DEPLOY]: (c) => c.json({ status: c.req.query('version') === '2' ? 'ERROR' : 'READY' }),
  });
  await expect(server.deploy()).rejects.toThrow(
    /status is ERROR.*Version 2 was undeployed, and version 1 serves on/,
  );
  expect(server.asked).toContain('/administration/production/undeploy/bot?2 undefined');
});

/** Cancels as that step is announced. */
function cancellingAt(step: string): Job {
  const controller = new AbortController();
  return watchedJob(controller.signal, (doing) => doing === step && controller.abort());
}

it.each([
  ['Packing', 'Nothing was sent.', []],
  ['Merging', 'Nothing was sent.', []],
  ['Sending snippets and variables', 'Version 2 is stored, but not deployed.', []],
  ['Deploying version 2', 'Version 2 is stored, with its snippets and variables, but not deployed.', []],
  [
    'Trying it',
    'Version 2 was undeployed, and version 1 serves on.',
    ['deploy/bot?2', 'undeploy/bot?2', 'deploy/bot?1'],
  ],
])('leaves no untried version in charge when it is cancelled at "%s"', async (step, left, deployments) => {
  const { deploy, asked } = await serverWith({});
  await expect(deploy(cancellingAt(step))).rejects.toMatchObject({
    reason: 'ended',
    message: `Cancelled. ${left}`,
  });
  expect(asked.flatMap((line) => /(?:un)?deploy\/\S+/.exec(line) ?? [])).toEqual(deployments);
  expect(asked.length === 0).toBe(left === 'Nothing was sent.');
});

it('finishes a deployment that has passed, even if it is cancelled then', async () => {
  const { deploy } = await serverWith({});
  expect(await deploy(cancellingAt('Sending triggers and schedules'))).toMatchObject({ version: 2 });
});

it('does not wait for a merge that hangs once it is cancelled', async () => {
  const controller = new AbortController();
  const { deploy } = await serverWith({ [IMPORT]: () => new Promise(() => controller.abort()) });
  await expect(deploy(watchedJob(controller.signal, () => undefined))).rejects.toThrow(
    'may still store the new version',
  );
});

it('gives up on a server that hangs', async () => {
  const server = await serverWith({ [IMPORT]: () => new Promise(() => undefined) }, undefined, 200);
  await expect(server.deploy()).rejects.toThrow('did not answer within 0.2 s');
});

it.each([
  ['sesame', 'refused the token'],
  ['ses\name', 'one line of plain characters'],
])('does not repeat a token that fails: %j', async (token, message) => {
  const error = await (
    await serverWith({ [IMPORT]: (c) => c.body(null, 401) }, token)
  )
    .deploy()
    .catch(String);
  expect(error).toContain(message);
  expect(error).not.toContain('ses');
});

it.each([
  [45, true, 45],
  [40, true, 40],
  [45, false, 20],
])('reads a list of %i agents page by page (index honoured: %s)', async (count, honoursIndex, expected) => {
  const all = Array.from({ length: count }, (_, at) => ({
    resource: `${AGENT}/a${at}?version=1`,
    name: null,
  }));
  const page: Handler = (c) =>
    c.json(
      all.slice(honoursIndex ? Number(c.req.query('index')) * 20 : 0).slice(0, Number(c.req.query('limit'))),
    );
  const { client } = await serverWith({ 'GET /agentstore/agents/descriptors': page });
  expect(await listStore(client, 'agent')).toHaveLength(expected);
});

it('writes nothing for a preview, and keeps the ids that it showed once the agent is deployed', async () => {
  const { client, project, deploy } = await serverWith({
    'POST /backup/import/preview': (c) => c.json({ resources: [] }),
  });
  const agent = 'agents/main.json';
  const onDisk = () => readdirSync(project.folder, { recursive: true });
  const before = onDisk();
  expect((await previewExport(project, agent, UNWATCHED)).contents?.files).toContain(agent);
  expect((await previewDeployment(client, project, agent)).changes[0]).toMatchObject({ action: 'CREATE' });
  expect(onDisk()).toEqual(before);

  const { id } = project.lock.identity(agent);
  await deploy();
  expect((await Project.open(project.folder)).lock.known(agent)?.id).toBe(id);
});

it.each([
  ['keeps', { message: 'news' }, []],
  ['forgets', {}, [expect.stringContaining('did not keep the message of schedules/morning.json')]],
])('reads a schedule back from a server that %s its message', async (_, kept, warnings) => {
  const timing = { name: 'morning', cronExpression: '0 9 * * *' };
  const { client } = await serverWith({
    'GET /schedulestore/schedules': (c) => c.json([{ id: 'one', ...timing, ...kept }]),
    'PUT /schedulestore/schedules/one': (c) => c.body(null),
  });
  const schedule = { agentId: 'agents/main.json', message: 'news', ...timing };
  const project = await Project.open(
    temporaryFolder({ ...counterBot(), 'schedules/morning.json': schedule }),
  );
  expect(await deploy(client, project, 'agents/main.json', { environment: 'production' })).toMatchObject({
    warnings,
  });
});
