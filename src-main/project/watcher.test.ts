import fs, { renameSync, rmSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { temporaryFolder, writeFiles } from '../../test-support/folders';
import { Project } from './project';

async function watched(files: Record<string, unknown>): Promise<Project> {
  const project = await Project.open(temporaryFolder(files), { watch: true });
  onTestFinished(() => project.close());
  return project;
}

const content = (project: Project) => project.document('variables', 'variables/a.json')?.content;
const until = <T>(read: () => T) => expect.poll(read, { timeout: 10_000, interval: 10 });

/** Several, since the look that follows the start of watching would find the first change even with no watch. */
async function expectToFollowSaves(project: Project, save = writeFiles): Promise<void> {
  for (const value of ['first', 'second', 'third']) {
    save(project.folder, { 'variables/a.json': { value } });
    await until(() => content(project)).toEqual({ value });
  }
}

it('ends on the last of many quick writes of one length', async () => {
  const project = await watched({ 'variables/a.json': {} });
  for (let count = 10; count < 40; count++) {
    writeFiles(project.folder, { 'variables/a.json': { count: `${count}` } });
    await new Promise((resolve) => setTimeout(resolve, count % 7));
  }
  await until(() => content(project)).toEqual({ count: '39' });
});

it('follows an editor that saves by renaming', async () => {
  await expectToFollowSaves(await watched({ 'variables/a.json': {} }), (folder, files) => {
    writeFiles(folder, { 'variables/.new': files['variables/a.json'] });
    renameSync(join(folder, 'variables/a.json'), join(folder, 'variables/a.json~'));
    renameSync(join(folder, 'variables/.new'), join(folder, 'variables/a.json'));
  });
});

it('follows a folder that is created later, and one that is replaced', async () => {
  const project = await watched({});
  await expectToFollowSaves(project);
  rmSync(join(project.folder, 'variables'), { recursive: true });
  await expectToFollowSaves(project);
});

it('follows a project whose folder goes and comes back', async () => {
  const project = await watched({ 'variables/a.json': {} });
  rmSync(project.folder, { recursive: true });
  await until(() => project.files()).toEqual([]);
  await expectToFollowSaves(project);
});

it('tells of its own write once', async () => {
  const project = await watched({ 'variables/a.json': {} });
  const changes: (readonly string[])[] = [];
  project.onDidChange((changed) => changes.push(changed));
  await project.write('variables/a.json', '{"a": "b"}');
  await project.write('notes.md', 'a');
  writeFiles(project.folder, { 'README.md': '' });
  await until(() => changes).toEqual([['variables/a.json'], ['notes.md'], ['README.md']]);
});

it('polls when the system has no watches left', async () => {
  const watch = vi.spyOn(fs, 'watch').mockImplementation(() => {
    throw Object.assign(new Error('System limit for number of file watchers reached'), { code: 'ENOSPC' });
  });
  syncBuiltinESMExports();
  onTestFinished(() => {
    watch.mockRestore();
    syncBuiltinESMExports();
  });
  await expectToFollowSaves(await watched({ 'variables/a.json': {} }));
  expect(watch).toHaveBeenCalled();
});
