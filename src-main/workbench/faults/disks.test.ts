// Disks that are full or read-only, and folders that change under an open project.
import { execFileSync } from 'node:child_process';
import fs, { chmodSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { importArchive } from '#main/archive/import';
import { messageOf } from '#shared/problems/refusal';
import { botEntries, zipOf } from '../../../test-support/archives';
import { openChatting } from '../../../test-support/chatting';
import { counterBot } from '../../../test-support/counter-bot';
import { temporaryFolder, writeFiles } from '../../../test-support/folders';

const OUTPUTS = 'outputs/main.json';
const NOBODY = 65534;

const pathsIn = (folder: string) => readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort();

function contentsOf(folder: string) {
  const files = pathsIn(folder).filter((file) => fs.statSync(join(folder, file)).isFile());
  return new Map(files.map((file) => [file, readFileSync(join(folder, file), 'utf8')]));
}

/** Files can still be made, but each write stores its first bytes and then fails, as on a real disk. */
async function whileFull(_folder: string, work: () => Promise<void>) {
  const full = Object.assign(new Error('ENOSPC: no space left on device'), { code: 'ENOSPC' });
  const { writeFile } = fs.promises;
  const spies = [
    vi.spyOn(fs, 'write').mockImplementation(((file: number, bytes: Buffer, ...rest: unknown[]) => {
      fs.writeSync(file, bytes.subarray(0, 10));
      (rest.at(-1) as (error: Error) => void)(full);
    }) as never),
    vi.spyOn(fs.promises, 'writeFile').mockImplementation(async (path, text) => {
      await writeFile(path, String(text).slice(0, 10));
      throw full;
    }),
  ];
  syncBuiltinESMExports();
  await work().finally(() => {
    for (const spy of spies) spy.mockRestore();
    syncBuiltinESMExports();
  });
}

/** Permissions do not bind root, who therefore does the work as another user. */
async function whileReadOnly(folder: string, work: () => Promise<void>) {
  const setModes = (mode: number) =>
    ['.', ...pathsIn(folder)].forEach((path) => chmodSync(join(folder, path), mode));
  const isRoot = process.geteuid?.() === 0;
  setModes(0o555);
  if (isRoot) process.seteuid?.(NOBODY);
  await work().finally(() => {
    if (isRoot) process.seteuid?.(0);
    setModes(0o755);
  });
}

describe.each([
  ['a full disk', whileFull, 'The disk has no room for'],
  ['a read-only folder', whileReadOnly, 'Botbench has no permission for'],
])('with %s', (_, whileFaulty, message) => {
  it('a save and an import are refused, and leave every file as it was', async () => {
    const folder = temporaryFolder(counterBot());
    const { project } = (await openChatting(folder)).bench;
    const before = contentsOf(folder);
    await whileFaulty(folder, async () => {
      await Promise.all(
        [
          project.write(OUTPUTS, '{"outputSet": []}'),
          project.create(new Map([['mocks/new.json', '{"routes": []}']])),
          importArchive(zipOf(botEntries()), project, { name: 'ferry.zip' }),
        ].map((write) => expect(write).rejects.toThrow(message)),
      );
    });
    expect(contentsOf(folder)).toEqual(before);
  });

  it('the chat goes on, says so, and is stored whole once the disk allows', async () => {
    const folder = temporaryFolder(counterBot());
    const { bench, troubles, start, say } = await openChatting(folder);
    const id = await start();
    await say(id, 'count');
    await bench.conversations.flush();
    const before = contentsOf(folder);

    await whileFaulty(folder, async () => {
      expect(await say(id, 'count')).toBe('Count 2');
      await bench.conversations.flush();
    });
    expect(troubles[0]).toContain(message);
    expect(contentsOf(folder)).toEqual(before);

    await bench.close();
    const later = await openChatting(folder);
    expect(await later.said(id)).toEqual(['Hello', 'Count 1', 'Count 2']);
    expect(await later.say(await later.start(), 'count')).toBe('Count 3');
  });
});

it('says that the folder is gone, does not make a new one, and stores the chat once it is back', async () => {
  const parent = temporaryFolder();
  const [folder, elsewhere] = [join(parent, 'bot'), join(parent, 'bin')];
  writeFiles(folder, counterBot());
  const { bench, troubles, start, say } = await openChatting(folder);
  const id = await start();
  const { revision } = bench.project.read(OUTPUTS);
  await bench.conversations.flush();

  renameSync(folder, elsewhere);
  await bench.project.refresh();
  await expect(say(id, 'count')).rejects.toThrow('agents/main.json does not exist');
  await expect(bench.project.write(OUTPUTS, '{}', revision)).rejects.toThrow('deleted after you opened it');
  await bench.conversations.rename(id, 'Kept');
  await bench.conversations.flush();
  expect(troubles).toEqual([expect.stringContaining(`${folder} was moved or deleted`)]);
  expect(readdirSync(parent)).toEqual(['bin']);

  renameSync(elsewhere, folder);
  await bench.project.refresh();
  expect(await say(id, 'count')).toBe('Count 1');
  await bench.close();
  expect(await (await openChatting(folder)).bench.conversations.get(id)).toMatchObject({
    name: 'Kept',
    length: 2,
  });
});

it('stores a conversation anew after .botbench/ was cleared out, and ignores it in git again', async () => {
  const folder = temporaryFolder(counterBot());
  const { bench, start, say } = await openChatting(folder);
  const id = await start();
  await bench.conversations.flush();
  rmSync(join(folder, '.botbench'), { recursive: true });
  await say(id, 'count');
  await bench.close();
  expect(await (await openChatting(folder)).said(id)).toEqual(['Hello', 'Count 1']);
  expect(readFileSync(join(folder, '.botbench/.gitignore'), 'utf8')).toBe('*\n');
});

it("follows git to another branch, with its ids, and refuses a save meant for the first's file", async () => {
  const folder = temporaryFolder(counterBot());
  const git = (line: string) =>
    execFileSync(
      'git',
      `-c user.name=test -c user.email=test@example.test -c commit.gpgsign=false ${line}`.split(' '),
      {
        cwd: folder,
        encoding: 'utf8',
      },
    );
  const commit = (id: string) => {
    writeFiles(folder, { 'botbench.lock.json': { files: { 'agents/main.json': { id, version: 1 } } } });
    git('add .');
    git(`commit -qm ${id}`);
  };
  git('init -qb other');
  const original = readFileSync(join(folder, OUTPUTS), 'utf8');
  writeFiles(folder, { [OUTPUTS]: original.replace('Count {', 'Tally {') });
  commit('theirs');
  git('checkout -qb main');
  writeFiles(folder, { [OUTPUTS]: original, 'mocks/only-here.json': { routes: [] } });
  commit('ours');

  const { bench, troubles, start, say } = await openChatting(folder, { watch: true });
  const { project } = bench;
  const id = await start();
  expect(await say(id, 'count')).toBe('Count 1');
  const { revision } = project.read(OUTPUTS);

  git('checkout -q other');
  await expect.poll(() => project.lock.fileOf('theirs'), { timeout: 10_000 }).toBe('agents/main.json');
  expect(project.files()).not.toContain('mocks/only-here.json');
  expect(await say(id, 'count')).toBe('Tally 2');
  expect(await project.write(OUTPUTS, '{}', revision).catch(messageOf)).toContain('was changed on disk');
  await project.lock.save();
  await bench.close();
  expect([git('status --porcelain'), troubles]).toEqual(['', []]);
});
