import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import type { Patch } from '#shared/contract/history';
import { counterBot } from '../../../test-support/counter-bot';
import { openDebugging } from '../../../test-support/debugging';
import { temporaryFolder } from '../../../test-support/folders';

const file = 'rules/extra.json';
const SAVED = '{"behaviorGroups":[{"behaviorRules":[{"name":"a","actions":["old"]}]}]}';
const rename = { offset: SAVED.indexOf('old'), length: 3, text: 'zebra' };
const CONFLICT = { reason: 'conflict' };

async function open() {
  const { call, bench } = await openDebugging(temporaryFolder({ ...counterBot(), [file]: SAVED }));
  const { folder } = bench.project;
  const { revision } = bench.project.read(file);
  const first: Patch = { file, base: revision, changes: [rename], length: SAVED.length + 2 };
  return {
    call,
    bench,
    first,
    send: (patch: Patch, stamp: string) => call('draft.patch', { folder, patch, revision, stamp }),
    kept: async () => (await call('draft.list', {})).map((draft) => draft.text),
  };
}

it('builds a draft from the file on disk, and the next from that without waiting for it', async () => {
  const { first, send, kept } = await open();
  const changes = [
    { offset: 0, length: 0, text: '//\n' },
    { offset: 2, length: 0, text: ' 🙂' },
  ];
  await Promise.all([
    send(first, 'one'),
    send({ file, base: 'one', changes, length: first.length + 6 }, 'two'),
  ]);
  expect(await kept()).toEqual([`// 🙂\n${SAVED.replace('old', 'zebra')}`]);
});

it('refuses a patch that was made for another text, and leaves the draft as it is', async () => {
  const { first, send, kept } = await open();
  await send(first, 'one');
  for (const wrong of [
    { base: 'unknown' },
    { length: first.length + 1 },
    { changes: [{ offset: SAVED.length + 1, length: 0, text: '..' }] },
  ])
    await expect(send({ ...first, ...wrong }, 'two')).rejects.toMatchObject(CONFLICT);
  expect(await kept()).toEqual([SAVED.replace('old', 'zebra')]);
});

it('takes the whole text of a file that is gone, and patches again until the draft is dropped', async () => {
  const { call, bench, first, send, kept } = await open();
  const { folder } = bench.project;
  rmSync(join(folder, file));
  await bench.project.refresh();
  await expect(send(first, 'one')).rejects.toMatchObject(CONFLICT);
  await call('draft.keep', { folder, draft: { file, revision: first.base, text: SAVED }, stamp: 'two' });
  await send({ ...first, base: 'two' }, 'three');
  expect(await kept()).toEqual([SAVED.replace('old', 'zebra')]);
  await call('draft.drop', { folder, file });
  await expect(send({ ...first, base: 'three', changes: [] }, 'four')).rejects.toMatchObject(CONFLICT);
});

it('completes a name that only a patch has, and keeps no draft for it', async () => {
  const { call, first, kept } = await open();
  const source = { file: 'outputs/main.json', path: ['outputSet', 0, 'action'] };
  const complete = (patch: Patch) =>
    call('language.complete', { cursor: { source, text: 'zeb', offset: 3 }, drafts: [patch] });
  expect(await complete(first)).toMatchObject([{ label: 'zebra' }]);
  await expect(complete({ ...first, base: 'unknown' })).rejects.toMatchObject(CONFLICT);
  expect(await kept()).toEqual([]);
});
