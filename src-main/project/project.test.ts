import { chmodSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { LIMITS } from '#shared/limits';
import { temporaryFolder, writeFiles } from '../../test-support/folders';
import { localFolder } from './local-folder';
import { initialise } from './manifest';
import { Project } from './project';

const open = (files: Record<string, unknown> = {}) => Project.open(temporaryFolder(files));
const onDisk = (project: Project, file: string) => readFileSync(join(project.folder, file), 'utf8');
const statuses = (project: Project) => project.agents().map(({ status }) => status);

const bot = (name: string) => ({
  [`agents/${name}.json`]: { workflows: [`workflows/${name}.json`] },
  [`workflows/${name}.json`]: {
    workflowSteps: [{ type: 'eddi://ai.labs.rules', config: { uri: `rules/${name}.json` } }],
  },
  [`rules/${name}.json`]: { behaviorGroups: [] },
});

function changesOf(project: Project): (readonly string[])[] {
  const changes: (readonly string[])[] = [];
  project.onDidChange((changed) => changes.push(changed));
  return changes;
}

describe('opening', () => {
  it('takes an empty folder, and writes nothing', async () => {
    const project = await open();
    await project.lock.save();
    await project.close();
    expect([project.files(), project.agents(), readdirSync(project.folder)]).toEqual([[], [], []]);
  });

  it('lists the root and the known folders, and parses only documents', async () => {
    const project = await open({
      'botbench.json': { format: 1, name: 'Shop' },
      'README.md': '# {',
      'tests/a.yaml': 'tests: [',
      'rules/deep/a.json': '// why\n{"behaviorGroups": [],}',
      'rules/.a.json.swp': '',
      'rules/a.json~': '',
      'tests/node_modules/a.json': '',
      'photos/a.json': '',
      '.git/config': '',
    });
    expect(project.name).toBe('Shop');
    expect(project.files()).toEqual(['README.md', 'botbench.json', 'rules/deep/a.json', 'tests/a.yaml']);
    expect(project.files().flatMap((file) => project.faults(file))).toEqual([]);
    expect(project.read('tests/a.yaml').text).toBe('tests: [');
  });

  it('refuses a missing folder, and a file in its place', async () => {
    const folder = temporaryFolder({ 'bot.zip': '' });
    await expect(Project.open(join(folder, 'gone'))).rejects.toMatchObject({ reason: 'missing' });
    await expect(Project.open(join(folder, 'bot.zip'))).rejects.toThrow('Import the ZIP');
    await expect(initialise(join(folder, 'bot.zip'))).rejects.toThrow('is a file, not a folder');
    await expect(initialise(join(folder, 'bot.zip/a'))).rejects.toThrow('Move that file');
  });

  it.each(['botbench.json', 'botbench.lock.json'])('refuses a newer %s', async (file) => {
    await expect(open({ [file]: { files: 7, format: 2 } })).rejects.toMatchObject({
      problems: [{ file, line: 3, code: 'newer-format' }],
    });
  });

  it('says what is wrong with each file that it cannot use', async () => {
    const project = await open({
      'rules/binary.json': new Uint8Array([0x50, 0x4b, 3, 4, 0, 0, 0, 0, 0xff]),
      'rules/comma.json': '{\r"a": 1\r"b": 2}',
      'rules/deep.json': '['.repeat(100_000),
      'rules/empty.json': '',
      'rules/huge.json': '',
      'rules/shape.json': '{\n"ruleGroups": 7}',
    });
    truncateSync(join(project.folder, 'rules/huge.json'), LIMITS.fileBytes + 1);
    await project.refresh();
    const faults = project.files().flatMap((file) => project.faults(file));
    expect(faults.map(({ line, message }) => `${line} ${message}`)).toEqual(
      [
        '1 This is not a text',
        '3 A comma',
        '200 levels',
        'is empty',
        '50 MB',
        '2 "behaviorGroups" must be a list',
      ].map((part) => expect.stringContaining(part)),
    );
    expect(project.locate({ file: 'rules/deep.json', path: [0] }).line).toBe(1);
  });

  it('sets up a folder without touching what is there', async () => {
    const folder = join(temporaryFolder(), 'new/bot');
    await initialise(folder);
    expect(JSON.parse(readFileSync(join(folder, 'botbench.json'), 'utf8'))).toEqual({ format: 1 });
    writeFiles(folder, { 'botbench.json': '{"name": "Mine"}' });
    await initialise(folder);
    expect((await Project.open(folder)).name).toBe('Mine');
    expect(readFileSync(join(await localFolder(folder), '.gitignore'), 'utf8')).toBe('*\n');
  });
});

describe('agents', () => {
  it('keep running on the last good version of a broken file, while other edits take effect', async () => {
    const project = await open(bot('a'));
    const [rules, first] = [project.document('rules', 'rules/a.json'), project.bot('agents/a.json')];
    await project.write('rules/a.json', '{');
    expect(statuses(project)).toEqual(['stale']);
    expect(project.document('rules', 'rules/a.json')).toBe(rules);
    expect(project.bot('agents/a.json')).toBe(first);

    await project.write('agents/a.json', '{"name": "New", "workflows": ["workflows/a.json"]}');
    expect(project.bot('agents/a.json')?.agent.name).toBe('New');
    await project.write('rules/a.json', '{}');
    expect(project.agents()).toEqual([{ file: 'agents/a.json', title: 'New', status: 'ready' }]);
  });

  it('keep their last bot when a file that they need is deleted', async () => {
    const project = await open(bot('a'));
    const first = project.bot('agents/a.json');
    await project.remove('rules/a.json');
    expect(statuses(project)).toEqual(['stale']);
    expect(project.bot('agents/a.json')).toBe(first);
    await project.write('rules/a.json', '{}');
    expect(statuses(project)).toEqual(['ready']);
    await project.remove('agents/a.json');
    expect([project.agents(), project.bot('agents/a.json')]).toEqual([[], undefined]);
  });

  it('are broken if they never compiled', async () => {
    const project = await open({ ...bot('a'), 'rules/a.json': '{', 'agents/b.json': '[' });
    expect(statuses(project)).toEqual(['broken', 'broken']);
  });

  it('are compiled again only if they use the changed file', async () => {
    const project = await open({ ...bot('a'), ...bot('b') });
    const [a, b] = [project.bot('agents/a.json'), project.bot('agents/b.json')];
    const workflows = project.documents('workflow');
    writeFiles(project.folder, { 'rules/a.json': '{}', ...bot('b') });
    await project.refresh();
    expect(project.bot('agents/a.json')).not.toBe(a);
    expect(project.bot('agents/b.json')).toBe(b);
    expect(project.documents('workflow')).toBe(workflows);
  });

  it('are found by file, name or title', async () => {
    const project = await open({ 'agents/a.json': { name: 'B' }, 'agents/b.json': { name: 'Weather' } });
    expect(['agents/a.json', 'b', 'weather'].map((name) => project.findAgent(name))).toEqual([
      'agents/a.json',
      'agents/b.json',
      'agents/b.json',
    ]);
    expect(() => project.findAgent()).toThrow('several agents. Choose one of: a, b.');
    expect(() => project.findAgent('c')).toThrow('no agent "c". Choose one of: a, b.');
  });
});

describe('writing', () => {
  it('refuses to overwrite an edit that it has not seen yet, and then shows it', async () => {
    const project = await open({ 'rules/a.json': '{}' });
    const { revision } = project.read('rules/a.json');
    writeFiles(project.folder, { 'rules/a.json': '[]' });
    await expect(project.write('rules/a.json', '{ }', revision)).rejects.toMatchObject({
      reason: 'conflict',
    });
    await expect(project.write('rules/a.json', '{ }', null)).rejects.toThrow('already exists');
    expect([onDisk(project, 'rules/a.json'), project.read('rules/a.json').text]).toEqual(['[]', '[]']);
  });

  it('lets only the first of two writes from one revision through', async () => {
    const project = await open({ 'README.md': 'a' });
    const { revision } = project.read('README.md');
    const writes = await Promise.allSettled(
      ['b', 'c'].map((text) => project.write('README.md', text, revision)),
    );
    expect(writes).toMatchObject([{ value: project.read('README.md') }, { status: 'rejected' }]);
    expect(onDisk(project, 'README.md')).toBe('b');
  });

  it('keeps the encoding, the byte order mark and the mode', async () => {
    const project = await open({ 'rules/a.json': Buffer.from('\ufeff{}', 'utf16le') });
    const path = join(project.folder, 'rules/a.json');
    chmodSync(path, 0o640);
    const { mode } = statSync(path);
    await project.write('rules/a.json', '{"é": 1}\r\n');
    expect([readFileSync(path, 'utf16le'), statSync(path).mode]).toEqual(['\ufeff{"é": 1}\r\n', mode]);
    expect(readdirSync(join(project.folder, 'rules'))).toEqual(['a.json']);
  });

  it('creates several files as one change, or none of them', async () => {
    const project = await open({ 'rules/a.json': '{}' });
    const changes = changesOf(project);
    const create = (...files: string[]) => project.create(new Map(files.map((file) => [file, '{ }'])));
    await expect(create('http/deep/a.json', 'rules/a.json')).rejects.toMatchObject({ reason: 'conflict' });
    expect([readdirSync(project.folder), onDisk(project, 'rules/a.json')]).toEqual([['rules'], '{}']);
    await create('rules/b.json', 'http/a.json');
    expect(changes).toEqual([['http/a.json', 'rules/b.json']]);
  });

  it('finds a free name, whatever the case', async () => {
    const project = await open({ 'rules/Main.json': '{}' });
    expect(project.freeName('rules/main.json', new Set(['rules/MAIN-2.json']))).toBe('rules/main-3.json');
    expect(project.freeName('rules/other.json')).toBe('rules/other.json');
  });
});

describe('the edge of the project', () => {
  it.each([
    '../a.json',
    'rules/../../a.json',
    '/a.json',
    'rules\\a.json',
    '.git/config',
    'photos/a.json',
    '',
  ])('keeps out the path "%s"', async (file) => {
    const project = await Project.open(join(temporaryFolder({ 'bot/README.md': '', 'a.json': '{}' }), 'bot'));
    expect(() => project.read(file)).toThrow(expect.objectContaining({ reason: 'invalid' }));
    await expect(project.write(file, '')).rejects.toMatchObject({ reason: 'invalid' });
    await expect(project.remove(file)).rejects.toMatchObject({ reason: 'invalid' });
  });

  it('neither reads nor writes through a link that leads out', async () => {
    const outside = temporaryFolder({ 'a.json': '{}' });
    const folder = temporaryFolder({ 'rules/b.json': '{}' });
    symlinkSync(join(outside, 'a.json'), join(folder, 'rules/a.json'));
    symlinkSync(join(outside, 'new.json'), join(folder, 'rules/new.json'));
    symlinkSync(outside, join(folder, 'http'));
    symlinkSync(outside, join(folder, '.botbench'));
    const project = await Project.open(folder);

    expect(project.faults('rules/a.json')[0]?.message).toContain('leads out of the project');
    expect(project.folderFaults()).toMatchObject([{ file: 'http' }]);
    expect(() => project.read('http/a.json')).toThrow('link');
    for (const file of ['rules/a.json', 'rules/new.json', 'http/new.json']) {
      await expect(project.write(file, '[]')).rejects.toThrow('link');
      await expect(project.create(new Map([[file, '[]']]))).rejects.toThrow('link');
    }
    await expect(project.remove('http/a.json')).rejects.toThrow('link');
    await expect(localFolder(folder)).rejects.toThrow('link');
    expect([readdirSync(outside), readFileSync(join(outside, 'a.json'), 'utf8')]).toEqual([['a.json'], '{}']);
  });

  it('follows links that stay inside, but not in a circle', async () => {
    const folder = temporaryFolder({ 'rules/a.json': '{}' });
    symlinkSync('a.json', join(folder, 'rules/b.json'));
    symlinkSync('.', join(folder, 'rules/again'));
    const project = await Project.open(folder);
    expect(project.documents('rules').map(({ file }) => file)).toEqual(['rules/a.json', 'rules/b.json']);
  });

  it('reports its own folder as gone', async () => {
    const project = await open(bot('a'));
    rmSync(project.folder, { recursive: true });
    await project.refresh();
    expect([project.files(), project.folderFaults()[0]?.message]).toEqual([
      [],
      expect.stringContaining('not exist'),
    ]);
  });
});
