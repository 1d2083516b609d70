import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { temporaryFolder, writeFiles } from '../../test-support/folders';
import { LOCK_FILE } from './lock-file';
import { Project } from './project';

const open = (lock?: unknown) => Project.open(temporaryFolder(lock ? { [LOCK_FILE]: lock } : {}));
const written = ({ folder }: Project) => readFileSync(join(folder, LOCK_FILE), 'utf8');

it('gives ids that are the same in every clone and in no other project', async () => {
  const project = await open();
  project.lock.identity('agents/a.json');
  await project.lock.save();
  const [clone, other] = [await open(written(project)), await open()];

  const { id } = project.lock.identity('rules/later.json');
  expect(id).toMatch(/^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/);
  expect(clone.lock.identity('rules/later.json').id).toBe(id);
  expect(other.lock.identity('rules/later.json').id).not.toBe(id);
  expect(project.lock.fileOf(id)).toBe('rules/later.json');
});

it('never gives one id to two files', async () => {
  const { lock } = await open();
  const identity = lock.identity('rules/old.json');
  lock.set('rules/new.json', identity);
  expect(lock.identity('rules/old.json').id).not.toBe(identity.id);
  expect(lock.fileOf(identity.id)).toBe('rules/new.json');
});

it('writes sorted, keeps unknown fields and merges with another process', async () => {
  const first = await open({ format: 1, note: [1], files: { 'c.json': { id: 'c', version: 1, by: 'me' } } });
  const second = await Project.open(first.folder);
  first.lock.set('b.json', { id: 'b', version: 1, origin: 'o' });
  const shared = first.lock.identity('d.json');
  second.lock.identity('d.json');
  second.lock.set('c.json', { id: 'c', version: 2 });
  second.lock.set('a.json', { id: 'a', version: 1 });
  await first.lock.save();
  await second.lock.save();

  const { note, files } = JSON.parse(written(first));
  expect(note).toEqual([1]);
  expect(Object.entries(files)).toEqual([
    ['a.json', { id: 'a', version: 1 }],
    ['b.json', { id: 'b', version: 1, origin: 'o' }],
    ['c.json', { id: 'c', version: 2, by: 'me' }],
    ['d.json', shared],
  ]);
});

it('leaves the file alone when nothing has changed', async () => {
  const text = '{"files":{"a.json":{"id":"a","version":3}}}';
  const project = await open(text);
  project.lock.set('a.json', project.lock.identity('a.json'));
  await project.lock.save();
  expect(written(project)).toBe(text);
});

it('never overwrites a damaged file, and saves once it is mended', async () => {
  const project = await open({ format: 1 });
  const damaged = '{\n<<<<<<< ours\n"format": 1\n=======\n>>>>>>> theirs\n}';
  writeFiles(project.folder, { [LOCK_FILE]: damaged });
  project.lock.set('a.json', { id: 'a', version: 1 });
  await expect(project.lock.save()).rejects.toMatchObject({
    problems: [{ file: LOCK_FILE, line: 2, message: expect.stringContaining('merge conflict') }],
  });
  expect(written(project)).toBe(damaged);

  writeFiles(project.folder, { [LOCK_FILE]: '{}' });
  await project.lock.save();
  expect((await Project.open(project.folder)).lock.fileOf('a')).toBe('a.json');
});
