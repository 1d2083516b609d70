// Every kind of stored file: as each release wrote it, damaged, and from a newer Botbench.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { agreedWith } from '#main/archive/merge/sync-state';
import { checkProject, projectErrors } from '#main/checks/check';
import { readAllTests } from '#main/testing/read-tests';
import type { EventMessage } from '#shared/contract/index';
import { messageOf } from '#shared/problems/refusal';
import { unpack } from '#shared/values/pack';
import { OUTPUTS } from '../../../test-support/archives';
import { openDebugging } from '../../../test-support/debugging';
import { temporaryFolder } from '../../../test-support/folders';
import { useEverything, withApi } from '../../../test-support/stored-state';
import { installFixture, saveFixture, storedFiles } from '../../../test-support/stored-fixtures';

/** The newest comes last. */
const FIXTURES = ['release-0.1.0', 'format-2'];
const NEWEST = FIXTURES.at(-1)!;

const WHOLE = {
  name: 'Counter',
  errors: [],
  tests: ['counts'],
  id: OUTPUTS,
  said: ['Hello', 'Count 1', 'Got 20.0', expect.stringMatching(/^\d$/), '', '', 'Approved'],
  forks: ['Première (fork)'],
  remembered: [1],
  drafts: ['{ "half'],
  versions: [true, false],
  debugger: [['bye'], ['properties.count']],
  imported: 'ferry.zip',
  agreed: expect.stringMatching(/^\w{32}$/),
  hosts: ['api.example.test'],
  secrets: ['pin-1234'],
  server: { url: 'https://eddi.example.test', token: 'sample-token' },
  preferences: { theme: 'dark' },
  managed: 'bob',
  fired: ['COMPLETED'],
  replaced: true,
};

/** Asks for all that is stored. What is refused is noted as a trouble, like what goes wrong unasked. */
async function readEverything(folder: string) {
  const window = await openDebugging(folder);
  const { workbench, bench, call } = window;
  const { project, conversations, secrets } = bench;
  const troubles = [workbench.takeUnheard() ?? ''];
  workbench.listen((message) => {
    const event = unpack(message) as EventMessage;
    if (event.name === 'app.trouble') troubles.push(event.payload.message);
  });
  const found: Record<string, unknown> = {};
  async function ask(questions: Record<string, () => unknown>) {
    for (const [name, question] of Object.entries(questions))
      found[name] = await (async () => question())().catch((error) => void troubles.push(messageOf(error)));
  }

  const all = await conversations.latest(50);
  const id = all.find(({ name }) => name === 'Première')?.participants.conversationId ?? '';
  await ask({
    name: () => project.name,
    errors: () => projectErrors(project),
    tests: () => readAllTests(project).flatMap(({ content }) => content?.tests.map(({ name }) => name)),
    id: () => project.lock.known('outputs/texts.json')?.id,
    said: () => window.said(id),
    forks: () => all.filter(({ forkOf }) => forkOf === id).map(({ name }) => name),
    remembered: () => window.stored(),
    drafts: async () => (await call('draft.list', {})).map(({ text }) => text),
    versions: async () => {
      const versions = (await call('history.list', {})).filter(({ file }) => file === 'outputs/main.json');
      return Promise.all(
        versions.map(async (each) => (await call('history.read', each)).includes('Goodbye')),
      );
    },
    debugger: async () => {
      const { breakpoints, watches } = await call('debugger.view', {});
      return [breakpoints.map(({ name }) => name), watches];
    },
    imported: async () => (await call('import.report', {}))?.name,
    agreed: async () => (await agreedWith(project, 'zip'))('outputs/texts.json'),
    hosts: () => bench.hosts.all,
    secrets: () => secrets.names.map((key) => secrets.get({ tenant: 'default', key })),
    servers: () => bench.servers.list(),
    server: () => bench.servers.find('staging'),
    preferences: () => workbench.settings.preferences,
    isTrusted: () => bench.trust.isGiven(),
    discussions: async () =>
      (await bench.discussions.list()).map(({ transcript }) => transcript.at(-1)?.content),
  });
  await withApi(bench, (request, idOf) =>
    ask({
      managed: async () =>
        ((await request('GET', '/userconversationstore/userconversations/desk/bob')) as { userId: string })
          .userId,
      fired: async () => {
        const fires = await request('GET', `/schedulestore/schedules/${idOf('schedules/beat.json')}/fires`);
        return (fires as { status: string }[]).map(({ status }) => status);
      },
      replaced: async () =>
        JSON.stringify(await request('GET', `/outputstore/outputsets/${OUTPUTS}?version=1`)).includes(
          'Hello',
        ),
    }),
  );
  return { ...window, id, all, found, troubles: troubles.join('\n').trim() };
}

describe.each(FIXTURES)('the fixture %s', (name) => {
  it('opens whole, replays exactly, and goes on in the present format', async () => {
    const folder = installFixture(name);
    const { workbench, found, troubles, call, id, all, say } = await readEverything(folder);
    expect([found, troubles]).toMatchObject([WHOLE, '']);
    // The bot was edited after these turns, but not in what they use.
    const differing = [];
    for (const { participants, length, agent } of all) {
      for (let moment = 0; moment < length; moment++) {
        const { traceDiffers } = await call('chat.inspect', { id: participants.conversationId, moment });
        if (traceDiffers) differing.push([agent, moment]);
      }
    }
    // A typed secret is not stored, so that turn cannot be taken again.
    expect(differing).toEqual([['agents/main.json', 4]]);

    await call('chat.redo', { id });
    await say(id, 'count');
    await workbench.close();
    expect(readFileSync(join(folder, `.botbench/conversations/${id}.json`), 'utf8')).toMatch(
      /^\{"format":2,/,
    );
    expect(await (await openDebugging(folder)).said(id)).toEqual([...WHOLE.said, 'Count 2', 'Count 3']);
  });
});

it('has trust, a discussion and a call that waits for approval in format 2', async () => {
  const { found, all, call, said } = await readEverything(installFixture('format-2'));
  expect(found).toMatchObject({ isTrusted: true, discussions: ['chair speaks'] });
  const id = all.find(({ agent }) => agent === 'agents/clerk.json')!.participants.conversationId;
  await call('chat.resume', { id, verdict: 'APPROVED' });
  expect((await said(id)).at(-1)).toBe('It is 42.');
});

it('has a fixture of each kind and format that it writes today', async () => {
  const formatsIn = (folder: string) =>
    [...storedFiles(folder)].map(([kind, [path]]) => [kind, JSON.parse(readFileSync(path!, 'utf8')).format]);
  const folder = await useEverything();
  if (process.env.NEW_FIXTURE) saveFixture(folder, process.env.NEW_FIXTURE);
  expect(formatsIn(folder)).toEqual(formatsIn(installFixture(NEWEST)));
});

/** Spoils the stored files of the newest fixture. Of the users, only ann is ever asked for. */
function spoilAll(spoil: (text: string) => string) {
  const folder = installFixture(NEWEST);
  const isAskedFor = (path: string) =>
    !path.includes('users') || readFileSync(path, 'utf8').includes('"ann"');
  const spoilt = [...storedFiles(folder).values()]
    .flat()
    .filter(isAskedFor)
    .map((path) => ({ path, text: spoil(readFileSync(path, 'utf8')) }));
  for (const { path, text } of spoilt) writeFileSync(path, text);
  return { folder, spoilt };
}

it.each([
  ['cut short', (text: string) => text.slice(0, text.length / 2)],
  ['filled with zeros', (text: string) => '\0'.repeat(text.length)],
  ['of another shape', () => '[]'],
])('sets each file aside that is %s, says so, and works on', async (_, spoil) => {
  const { folder, spoilt } = spoilAll(spoil);
  const { troubles, bench, start, say, said, edit, call } = await readEverything(folder);
  for (const { path, text } of spoilt) {
    // People edit the settings, so what may be a slip of theirs stays where they can mend it.
    if (path.endsWith('settings.json') && !text.includes('\0')) {
      expect([readFileSync(path, 'utf8'), troubles]).toEqual([text, expect.stringContaining(path)]);
      continue;
    }
    const aside = readdirSync(dirname(path)).filter((name) => name.startsWith(`${basename(path)}.damaged-`));
    expect(
      aside.map((name) => readFileSync(join(dirname(path), name), 'utf8')),
      path,
    ).toEqual([text]);
    expect(troubles).toContain(`${path} is damaged, and was set aside as ${aside[0]}`);
  }

  const id = await start();
  await say(id, 'count');
  expect(await said(id)).toEqual(['Hello', 'Count 1']);
  await edit('outputs/main.json', 'Goodbye', 'Farewell');
  expect(await call('history.list', {})).toHaveLength(2);
  await call('debugger.setWatches', { watches: ['properties'] });
  await bench.hosts.allow('api.example.test');
});

it('refuses each file from a newer Botbench, and never writes to it', async () => {
  const { folder, spoilt } = spoilAll((text) => text.replace(/"format":\d+/, '"format":99'));
  const { troubles, workbench, bench, call, edit, start } = await readEverything(folder);
  expect(troubles).not.toContain('damaged');
  const writes = [
    start(),
    call('draft.keep', { folder, draft: { file: 'agents/main.json', text: '', revision: '' } }),
    call('history.keepDiscarded', { file: 'agents/main.json', text: '' }),
    call('debugger.setWatches', { watches: [] }),
    bench.hosts.allow('other.example.test'),
    bench.secrets.set({ tenant: 'default', key: 'other' }, ''),
    bench.servers.save('other', 'https://other.example.test', 'token'),
    bench.trust.set(false),
    workbench.settings.setPreference('theme', 'light'),
  ];
  await Promise.all(writes.map((write) => expect(write).rejects.toThrow('newer Botbench')));
  await edit('outputs/main.json', 'Goodbye', 'Farewell');
  await workbench.close();
  for (const { path, text } of spoilt) {
    // Tokens are asked for only once the servers are known.
    if (!path.endsWith('tokens.json')) expect(troubles).toContain(`${path} was written by a newer Botbench`);
    expect(readFileSync(path, 'utf8')).toBe(text);
  }
});

it('does not pass off a damaged text as an earlier version', async () => {
  const folder = installFixture(NEWEST);
  const { call } = await openDebugging(folder);
  const [version] = await call('history.list', {});
  writeFileSync(join(folder, '.botbench/history', version!.content), '{');
  await expect(call('history.read', version!)).rejects.toThrow('That version is damaged');
});

it.each([
  ['dialogues/new.yaml', 'format: 2\nscenes: []\n'],
  ['tests/new.yaml', 'format: 2\nsuites: []\n'],
])('says that a newer Botbench wrote %s', async (file, text) => {
  const { bench } = await openDebugging(temporaryFolder({ [file]: text }));
  expect(checkProject(bench.project).map(({ message }) => message)).toContainEqual(
    expect.stringContaining('A newer Botbench wrote this file'),
  );
});

it('keeps a notice for a page that has not loaded, although its shell listens', async () => {
  const { workbench, call } = await openDebugging(temporaryFolder());
  workbench.listen(() => undefined);
  workbench.reportTrouble(new Error('Early.'));
  expect((await call('app.view', {})).startupError).toBe('Early.');
  workbench.reportTrouble(new Error('Heard at once.'));
  expect((await call('app.view', {})).startupError).toBeUndefined();
});
