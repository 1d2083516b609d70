// Files as a released Botbench wrote them. They never change: a new format adds a folder, and a migration.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { inspect, viewMoments } from '#main/workbench/conversation-views';
import { textOf } from '#shared/conversation/said';
import { counterBot } from '../../test-support/counter-bot';
import { temporaryFolder } from '../../test-support/folders';
import { openBench } from '../../test-support/server';

const STORED = join(import.meta.dirname, '../../test-support/stored');

it('opens the lock file, conversation and user memory of format 1 whole', async () => {
  const folder = temporaryFolder({ ...counterBot(), 'botbench.json': { format: 1 } });
  cpSync(join(STORED, 'format-1/local'), join(folder, '.botbench'), { recursive: true });
  cpSync(join(STORED, 'format-1/botbench.lock.json'), join(folder, 'botbench.lock.json'));
  const bench = await openBench(folder);
  const conversation = (await bench.conversations.latest(1))[0]!;
  const user = await bench.conversations.users.get('ann');

  expect(bench.project.lock.identity('agents/main.json').id).toBe('62d89455-924d-8a2f-a1a8-6242e71effe9');
  expect(user.entries).toMatchObject([{ key: 'count', value: 1 }]);
  await bench.conversations.move(conversation.participants.conversationId, 1);
  const said = viewMoments(conversation, 0).flatMap(({ output }) => output.map(textOf));
  expect(said).toEqual(['Hello', 'Count 1', 'Got 20.0', expect.stringMatching(/^\d$/), 'Count 2']);
  // The recorded reply and the random draw still replay.
  for (const position of [2, 3])
    expect((await inspect(bench, conversation, position)).traceDiffers).toBe(false);
});
