// The app and the command line on one project. Each Bench knows of the other only through the disk.
import { readdirSync, readFileSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { openChatting } from '../../../test-support/chatting';
import { counterBot } from '../../../test-support/counter-bot';
import { temporaryFolder, writeFiles } from '../../../test-support/folders';

async function openTwice() {
  const folder = temporaryFolder(counterBot());
  const [app, cli] = [await openChatting(folder), await openChatting(folder)];
  const id = await cli.start();
  await cli.bench.conversations.flush();
  return { folder, app, cli, id };
}

it('takes a conversation up where the other has left it', async () => {
  const { app, cli, id } = await openTwice();
  for (const each of [app, cli, app]) {
    await each.say(id, 'count');
    await each.bench.conversations.flush();
  }
  expect(await cli.said(id)).toEqual(['Hello', 'Count 1', 'Count 2', 'Count 3']);
  expect([app.troubles, cli.troubles]).toEqual([[], []]);
});

it('keeps both versions of a conversation that both change at the same moment', async () => {
  const { folder, app, cli, id } = await openTwice();
  await Promise.all([app.say(id, 'count'), cli.say(id, 'bye')]);
  await Promise.all([app.bench.close(), cli.bench.close()]);

  const later = await openChatting(folder);
  const ids = await later.bench.conversations.latestIds(10);
  expect((await Promise.all(ids.map(later.said))).sort()).toEqual([
    ['Hello', 'Bye'],
    ['Hello', 'Count 1'],
  ]);
  expect([...app.troubles, ...cli.troubles]).toEqual([expect.stringContaining('kept as the fork')]);
});

it('sees what the other has learnt about a user, and does not bring back what it forgot', async () => {
  const { folder, app, cli, id } = await openTwice();
  await app.start();
  await cli.say(id, 'count');
  await cli.bench.conversations.flush();
  expect(await app.say(await app.start(), 'count')).toBe('Count 2');
  await app.bench.conversations.flush();

  const [inApp, inCli] = await Promise.all(
    [app, cli].map(({ bench }) => bench.conversations.users.get('ann')),
  );
  inApp!.remove(({ key }) => key === 'count');
  inCli!.put({ key: 'city', value: 'Graz', category: 'fact', visibility: 'global', groupIds: [] });
  for (const { bench } of [app, cli]) await bench.close();
  const { entries } = await (await openChatting(folder)).bench.conversations.users.get('ann');
  expect(entries.map(({ key }) => key)).toEqual(['city']);
});

it('lets only one of two saves from the same revision through', async () => {
  const { app, cli } = await openTwice();
  const { revision } = app.bench.project.read('outputs/main.json');
  const saves = [app, cli].map(({ bench }, at) =>
    bench.project.write('outputs/main.json', `{} //${at}`, revision),
  );
  expect((await Promise.allSettled(saves)).map(({ status }) => status).sort()).toEqual([
    'fulfilled',
    'rejected',
  ]);
});

it('leaves a conversation alone that a newer Botbench has taken over meanwhile', async () => {
  const { folder, cli, id } = await openTwice();
  const file = `.botbench/conversations/${id}.json`;
  await cli.say(id, 'count');
  writeFiles(folder, { [file]: '{"format":99}' });
  await cli.bench.conversations.flush();
  expect(cli.troubles).toEqual([expect.stringContaining('newer Botbench')]);
  expect(readFileSync(join(folder, file), 'utf8')).toBe('{"format":99}');
});

it.each(['', '1 another-machine'])('is not held up for ever by the old claim "%s"', async (holder) => {
  const claim = 'outputs/.main.json.busy';
  const folder = temporaryFolder({ ...counterBot(), [claim]: holder });
  utimesSync(join(folder, claim), 0, 0);
  await (await openChatting(folder)).bench.project.write('outputs/main.json', '{}');
  expect(readdirSync(join(folder, 'outputs'))).toEqual(['main.json']);
});
