// Plays each recorded case against Botbench's own server, over real sockets.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { temporaryFolder } from '../test-support/folders';
import { openBench, serveBench } from '../test-support/server';
import { botEntries } from './runner/bot.mjs';
import { connect } from './runner/client.mjs';
import { difference } from './runner/compare.mjs';
import { startMock } from './runner/mock.mjs';
import { play } from './runner/play.mjs';
import { writeZip } from './runner/zip.mjs';

const CASES = join(import.meta.dirname, 'cases');
const names = readdirSync(CASES).flatMap((area) =>
  readdirSync(join(CASES, area))
    .filter((file) => file.endsWith('.json'))
    .map((file) => `${area}/${file.replace('.json', '')}`),
);

test.for(names)('%s', async (name) => {
  const file = join(CASES, `${name}.json`);
  const recorded = JSON.parse(readFileSync(file, 'utf8'));
  const mock = await startMock(recorded.mocks);
  onTestFinished(() => mock.close());
  const url = await serveBench(await openBench(temporaryFolder(), { allow: ['127.0.0.1'] }));
  const client = connect(url, { generation: 6 });

  const agent = await client.load(writeZip(botEntries({ ...recorded, name }, file, mock.url)));
  expect(agent ? 'deployed' : 'refused').toBe(recorded.refused ? 'refused' : 'deployed');
  if (recorded.refused) return;

  const observed = await play(recorded, { client, mock, agent, url });
  const differences = recorded.conversations.flatMap(({ steps }, conversation) =>
    steps.flatMap(({ expect: expected, ...step }, at) => {
      const found = difference(expected, observed[conversation][at]);
      return found
        ? `conversation ${conversation}, step ${at} ${JSON.stringify(step).slice(0, 100)} ${found}`
        : [];
    }),
  );
  expect(differences).toEqual([]);
});
