// Plays each recorded case against Botbench's own server, over real sockets.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { documentsOf } from '#main/explanations/course';
import { rulesIn, whyRule } from '#main/explanations/rules';
import { whySilent } from '#main/explanations/silence';
import type { Bench } from '#main/workbench/bench';
import { courseOf } from '#main/workbench/course-of';
import { recordOf } from '#shared/conversation/memory';
import { writeJson } from '#shared/values/write-json';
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
  const bench = await openBench(temporaryFolder(), { allow: ['127.0.0.1'] });
  const url = await serveBench(bench);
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
  await expectEveryRuleExplained(bench);
});

/** For each turn, the rules whose explanation says that they fired are just those that the turn stored as fired. */
async function expectEveryRuleExplained(bench: Bench): Promise<void> {
  for (const conversation of await bench.conversations.latest(Infinity)) {
    for (const [position, { stimulus, memory }] of conversation.moments.entries()) {
      if (!['start', 'say', 'resume'].includes(stimulus.kind)) continue;
      const course = await courseOf(bench, conversation, position);
      const rules = documentsOf(course, 'rules').flatMap(rulesIn);
      const explained = rules.map((rule) => ({ name: rule.name, ...whyRule(course, rule) }));
      const said = new Set(explained.filter(({ cause }) => cause === 'happened').map(({ name }) => name));
      const stored = new Set(recordOf(memory.history!.turn, 'behavior_rules:success'));

      // A step with appendActions off replaces the stored names, and so hides earlier firings.
      const replaces = /"appendActions":(?!true)/.test(writeJson([...course.bot.documents.values()]));
      expect([...said].filter((name) => !replaces || stored.has(name)).sort()).toEqual([...stored].sort());
      expect(explained.filter(({ sentence }) => /undefined|found \./.test(sentence))).toEqual([]);
      expect(whySilent(course) === undefined).toBe(Boolean(memory.history!.turn.fields.output?.length));
    }
  }
}
