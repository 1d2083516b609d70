// Has Botbench store a file of each kind, by using it.
import { join } from 'node:path';
import { serveApi } from '#main/shells/server/api';
import type { Bench } from '#main/workbench/bench';
import { botEntries, OUTPUTS, WORKFLOW, zipOf } from './archives';
import { counterBot, PRICE_MOCK } from './counter-bot';
import { openDebugging } from './debugging';
import { modelAgents } from './model-agents';
import { temporaryFolder } from './folders';
import { groupFiles } from './groups';

const AGENT = 'agents/main.json';
const CLERK = {
  settings: {
    enableBuiltInTools: true,
    builtInToolsWhitelist: ['calculator'],
    toolApprovals: { requireApproval: ['calculate'] },
  },
};
const CALCULATING = {
  model: 'clerk',
  call: { tool: 'calculate', arguments: { expression: '6*7' } },
  say: 'It is 42.',
};
const MODEL_AGENTS = JSON.stringify({ ...modelAgents({ clerk: CLERK }), ...groupFiles({}, [CALCULATING]) });
const PROJECT = {
  // The counter has rules of the same name.
  ...(JSON.parse(MODEL_AGENTS.replaceAll('rules/main.json', 'rules/models.json')) as object),
  ...counterBot(),
  ...PRICE_MOCK,
  'botbench.json': { format: 1, name: 'Counter' },
  'triggers/desk.json': { intent: 'desk', agentDeployments: [{ agentId: AGENT }] },
  'schedules/beat.json': { agentId: AGENT, message: 'count', heartbeatIntervalSeconds: 3600, enabled: false },
  'tests/main.yaml':
    'agent: main\ntests:\n  - name: counts\n    steps:\n      - say: count\n        expect: { says: Count 1 }\n',
};

/** Uses a new project until there is a stored file of each kind, and gives its folder. */
export async function useEverything(): Promise<string> {
  const folder = temporaryFolder(PROJECT);
  const { workbench, bench, call, start, say, edit } = await openDebugging(folder);

  const id = await start();
  for (const input of ['count', 'fetch', 'roll', 'pin-1234', 'pause']) await say(id, input);
  await call('chat.resume', { id, verdict: 'APPROVED' });
  await say(id, 'count');
  await call('chat.undo', { id });
  await call('chat.rename', { id, name: 'Première' });
  await call('chat.fork', { id, moment: 1 });

  await say((await call('chat.start', { agent: 'agents/clerk.json', userId: 'cleo' })).id, 'Six sevens?');
  await bench.discussions.outcome(bench.discussions.start({ group: 'panel', question: 'Sundays?' }).id);

  await edit('outputs/main.json', '"Bye"', '"Goodbye"');
  await call('draft.keep', { folder, draft: { file: AGENT, text: '{ "half', revision: 'abc' } });
  await call('debugger.addBreakpoint', { kind: 'action', name: 'bye' });
  await call('debugger.setWatches', { watches: ['properties.count'] });

  const described = { [`${WORKFLOW}/1/${OUTPUTS}.descriptor.json`]: { name: 'Texts' } };
  const archive = join(temporaryFolder({ 'ferry.zip': zipOf(botEntries(described)) }), 'ferry.zip');
  const preview = await call('import.preview', { archive });
  await call('import.apply', { id: preview.id, files: preview.changes.map(({ file }) => file) });

  await bench.trust.set(true);
  await bench.hosts.allow('api.example.test');
  await bench.servers.save('staging', 'https://eddi.example.test', 'sample-token');
  await workbench.settings.setPreference('theme', 'dark');

  await withApi(bench, async (request, idOf) => {
    await request('GET', '/agents/managed/desk/bob');
    await request('POST', `/schedulestore/schedules/${idOf('schedules/beat.json')}/fire`);
    await request('PUT', `/outputstore/outputsets/${OUTPUTS}?version=1`, { outputSet: [] });
  });
  await bench.project.lock.save();
  await workbench.close();
  return folder;
}

type Request = (method: string, path: string, body?: unknown) => Promise<unknown>;

export async function withApi<T>(
  bench: Bench,
  work: (request: Request, idOf: (file: string) => string) => Promise<T>,
): Promise<T> {
  const server = await serveApi(bench, { port: 0 });
  const request: Request = async (method, path, body) => {
    const headers = { 'content-type': 'application/json' };
    const reply = await fetch(new URL(path, server.url), { method, headers, body: JSON.stringify(body) });
    const text = await reply.text();
    if (!reply.ok) throw new Error(text);
    return text && JSON.parse(text);
  };
  return work(request, (file) => bench.project.lock.identity(file).id).finally(() => server.close());
}
