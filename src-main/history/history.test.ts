import { readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { Project } from '#main/project/project';
import { messageOf } from '#shared/problems/refusal';
import { temporaryFolder, writeFiles } from '../../test-support/folders';
import { BOUNDS, type Bounds } from './bounds';
import { Drafts } from './drafts';
import { LocalHistory } from './local-history';

async function open(folder: string, bounds: Partial<Bounds> = {}) {
  const project = await Project.open(folder);
  const troubles: string[] = [];
  const history = new LocalHistory(project, (error) => troubles.push(messageOf(error)), {
    ...BOUNDS,
    ...bounds,
  });
  onTestFinished(() => history.settle());
  const kept = async () =>
    Promise.all(
      (await history.list()).map(async ({ cause, content }) => `${cause} ${await history.read(content)}`),
    );
  return { project, history, troubles, kept };
}

describe('local history', () => {
  it('keeps what saves, outside changes and a deletion replace', async () => {
    const folder = temporaryFolder({ 'notes.md': 'first' });
    const { project, kept } = await open(folder);
    await project.write('notes.md', 'saved');
    writeFiles(folder, { 'notes.md': 'from outside' });
    await project.refresh();
    rmSync(join(folder, 'notes.md'));
    await project.refresh();
    expect(await kept()).toEqual([
      'deleted from outside',
      'changed from outside',
      'changed saved',
      'found first',
    ]);
  });

  it('tells a save from an outside change, even one that a refused save brings to light', async () => {
    const folder = temporaryFolder();
    const { project, history } = await open(folder);
    const { revision } = await project.write('notes.md', 'saved');
    writeFiles(folder, { 'notes.md': 'theirs' });
    await project.refresh();
    writeFiles(folder, { 'notes.md': 'theirs again' });
    await expect(project.write('notes.md', 'too late', revision)).rejects.toThrow();
    expect((await history.list()).map(({ isFromOutside }) => isFromOutside)).toEqual([true, true, false]);
  });

  it('still has the last save after the file was overwritten while the project was closed', async () => {
    const folder = temporaryFolder();
    const first = await open(folder);
    await first.project.write('notes.md', 'mine');
    await first.history.settle();
    writeFiles(folder, { 'notes.md': 'theirs' });
    expect(await (await open(folder)).kept()).toEqual(['changed mine']);
  });

  it.each([{ versionsPerFile: 2 }, { versions: 2 }, { bytes: 11 }])(
    'lets the oldest go, texts and all, past %o',
    async (bounds) => {
      const folder = temporaryFolder();
      const { project, kept } = await open(folder, bounds);
      for (const text of ['one..', 'two..', 'three', 'four.']) await project.write('notes.md', text);
      expect(await kept()).toEqual(['changed four.', 'changed three']);
      expect(readdirSync(join(folder, '.botbench/history'))).toHaveLength(3);
    },
  );

  it('does not let one huge version push out the others', async () => {
    const { project, kept } = await open(temporaryFolder(), { bytesPerVersion: 5 });
    for (const text of ['small', 'far too large']) await project.write('notes.md', text);
    expect(await kept()).toEqual(['changed small']);
  });

  it('leaves a newer format untouched, and the save goes through', async () => {
    const folder = temporaryFolder({ '.botbench/history/index.json': '{"format":2}' });
    const { project, history, troubles } = await open(folder);
    await project.write('notes.md', 'saved');
    await expect(history.list()).rejects.toThrow('newer Botbench');
    expect(troubles).toEqual([expect.stringContaining('newer Botbench')]);
    expect(readFileSync(join(folder, '.botbench/history/index.json'), 'utf8')).toBe('{"format":2}');
  });
});

describe('drafts', () => {
  const draft = { file: 'rules/main.json', text: '{ "half', revision: 'abc' };

  it('are there for the next start until they are dropped', async () => {
    const folder = temporaryFolder();
    const drafts = new Drafts(folder, expect.unreachable as () => void);
    await Promise.all([drafts.keep({ ...draft, text: '{' }), drafts.keep(draft)]);
    expect(await new Drafts(folder, expect.unreachable as () => void).list()).toEqual([draft]);
    await drafts.dropAll();
    expect(await drafts.list()).toEqual([]);
  });

  it('survive a damaged neighbour, which is reported', async () => {
    const folder = temporaryFolder();
    const troubles: string[] = [];
    const drafts = new Drafts(folder, (error) => troubles.push(messageOf(error)));
    await drafts.keep(draft);
    writeFileSync(join(folder, '.botbench/drafts/other.json'), '{');
    expect(await drafts.list()).toEqual([draft]);
    expect(troubles).toEqual([expect.stringContaining('other.json is damaged')]);
  });

  it('are not written through a link that leads out of the project', async () => {
    const [folder, outside] = [temporaryFolder({ '.botbench/.gitignore': '*' }), temporaryFolder()];
    symlinkSync(outside, join(folder, '.botbench/drafts'));
    await expect(new Drafts(folder, () => undefined).keep(draft)).rejects.toThrow('leads out of the project');
    expect(readdirSync(outside)).toEqual([]);
  });
});
