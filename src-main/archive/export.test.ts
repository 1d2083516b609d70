import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { Project } from '#main/project/project';
import {
  AGENT,
  botEntries,
  greeting,
  openProject,
  OUTPUTS,
  textsOfZip,
  WORKFLOW,
  workflowUri,
  zipOf,
} from '../../test-support/archives';
import { projectFiles, step } from '../../test-support/bot';
import { temporaryFolder } from '../../test-support/folders';
import { exportArchive, exportTo } from './export';
import { findOversize } from './export-notes';
import { importArchive } from './import';

const MAIN = 'agents/main.json';
const saying = (outputs: unknown): Record<string, unknown> =>
  projectFiles([step('output', 'outputs/main.json')], { 'outputs/main.json': outputs });

async function throughImport(bytes: Uint8Array) {
  const project = await openProject();
  const { agents, notes } = await importArchive(bytes, project, { name: 'bot.zip' });
  return { project, agent: agents[0]!, notes };
}

function parsed(bytes: Uint8Array): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(textsOfZip(bytes)).map(([name, text]) => [name, JSON.parse(text)]),
  );
}

it('gives back the ids, documents, names and descriptions that were imported', async () => {
  const entries = botEntries({
    [`${AGENT}.agent.json`]: { workflows: [workflowUri()], description: 'For other agents.' },
    [`${WORKFLOW}/1/${WORKFLOW}.descriptor.json`]: { name: 'Understand', description: '' },
    [`${WORKFLOW}/1/${OUTPUTS}.descriptor.json`]: { name: 'Texts (EN)', description: 'All it says.' },
  });
  const { project, agent } = await throughImport(zipOf(entries));
  const exported = parsed((await exportArchive(project, agent)).bytes);
  expect(Object.keys(exported).sort()).toEqual(Object.keys(entries).sort());
  expect(exported).toMatchObject(entries);
  expect(exported[`${AGENT}.agent.json`]).not.toHaveProperty('name');
});

it("puts a shared resource, with a descriptor, into each workflow's folder", async () => {
  const project = await openProject({
    ...saying(greeting('Hello')),
    [MAIN]: { packages: ['workflows/main.json', 'workflows/second.json'] },
    'workflows/second.json': { workflowSteps: [step('output', 'outputs/main.json')] },
    'outputs/unused.json': '{ broken',
  });
  const entries = parsed((await exportArchive(project, MAIN)).bytes);
  const idOf = (file: string): string => project.lock.identity(file).id;
  for (const workflow of ['workflows/main.json', 'workflows/second.json']) {
    const stem = `${idOf(workflow)}/1/${idOf('outputs/main.json')}`;
    expect(entries[`${stem}.output.json`]).toEqual(greeting('Hello'));
    expect(entries[`${stem}.descriptor.json`]).toMatchObject({ name: 'main' });
  }
  expect(Object.keys(entries)).toHaveLength(10);
});

it('gives the same bytes later, elsewhere, and after the files were reformatted', async () => {
  onTestFinished(() => void vi.useRealTimers().unstubAllEnvs());
  const project = await openProject(saying(greeting('Grüß Gott')));
  const first = await exportArchive(project, MAIN);

  await project.write('outputs/main.json', `\uFEFF// Greets\r\n${JSON.stringify(greeting('Grüß Gott'))}`);
  vi.stubEnv('TZ', 'Pacific/Kiritimati').useFakeTimers({ toFake: ['Date'], now: new Date('2041-07-01') });
  expect((await exportArchive(await Project.open(project.folder), MAIN)).bytes).toEqual(first.bytes);
});

it("hides from the server's importer what it would rewrite", async () => {
  const outputs = greeting("[[${a + ' + '}]] #json.org {#if x}[/]{/if} ${eddivault:k}");
  const { bytes } = await exportArchive(await openProject(saying(outputs)), MAIN);
  const { project } = await throughImport(bytes);
  expect(JSON.parse(project.read('outputs/main.json').text)).toEqual(outputs);
});

it('hides a URI in a workflow that is no link', async () => {
  const uri = `eddi://ai.labs.output/outputstore/outputsets/${OUTPUTS}?version=1`;
  const project = await openProject(
    projectFiles([step('templating', undefined, { config: { example: uri } })]),
  );
  const { bytes } = await exportArchive(project, MAIN);
  expect(Object.values(textsOfZip(bytes)).join()).not.toContain(uri);
  expect(JSON.stringify(parsed(bytes))).toContain(uri);
});

it('names, once each, the snippets, variables and secrets that stay behind', async () => {
  const text =
    '{snippets.tone} {#if vars.open}{vars.open}{/if} {|${vault:key}|} {a.vars.no} See snippets.txt';
  const { notes } = await exportArchive(await openProject(saying(greeting(text))), MAIN);
  expect(
    notes.map(({ file, message }) => [file, /(snippet|variable|secret) \w+/.exec(message)?.[0]]),
  ).toEqual([
    ['outputs/main.json', 'snippet tone'],
    ['outputs/main.json', 'variable open'],
    ['outputs/main.json', 'secret key'],
  ]);
});

it('warns of a ZIP that is too large for the server', () => {
  expect(findOversize(26_214_400, MAIN)).toEqual([]);
  expect(findOversize(26_214_401, MAIN)).toMatchObject([{ code: 'export-too-large' }]);
});

it('exports with a note while the descriptors cannot be read', async () => {
  const project = await openProject({ ...saying(greeting('Hello')), 'descriptors.json': '{ broken' });
  expect((await exportArchive(project, MAIN)).notes).toMatchObject([{ file: 'descriptors.json' }]);
});

it('refuses a bot with errors, and leaves an earlier ZIP as it is', async () => {
  const project = await openProject(saying('{ broken'));
  const folder = temporaryFolder({ 'bot.zip': 'earlier' });
  await expect(exportTo(project, MAIN, join(folder, 'bot.zip'))).rejects.toMatchObject({
    reason: 'invalid',
    problems: [{ file: 'outputs/main.json' }],
  });
  expect(readFileSync(join(folder, 'bot.zip'), 'utf8')).toBe('earlier');
});

it('writes the ZIP and nothing beside it, or says why it cannot', async () => {
  const project = await openProject(saying(greeting('Hello')));
  const folder = temporaryFolder({ 'taken/file': '' });
  await exportTo(project, MAIN, join(folder, 'bot.zip'));
  await expect(exportTo(project, MAIN, join(folder, 'taken'))).rejects.toThrow('is a folder');
  expect(readdirSync(folder).sort()).toEqual(['bot.zip', 'taken']);
  expect(readFileSync(join(folder, 'bot.zip')).equals((await exportArchive(project, MAIN)).bytes)).toBe(true);
});
