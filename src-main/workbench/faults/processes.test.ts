// Real processes: killed in the middle of their work, and at work on one project at once.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { projectErrors } from '#main/checks/check';
import { AppSettings } from '#main/settings/app-settings';
import {
  AGENT,
  botEntries,
  greeting,
  outputStep,
  WORKFLOW,
  WORKFLOW_ENTRY,
  zipOf,
} from '../../../test-support/archives';
import { numberedText } from '../../../test-support/children/numbered-text';
import { useChildren, type Job } from '../../../test-support/children/start';
import { counterBot } from '../../../test-support/counter-bot';
import { temporaryFolder } from '../../../test-support/folders';
import { importInto } from '../../../test-support/import-into';
import { openBench } from '../../../test-support/server';

const start = useChildren();

const SIDE_BY_SIDE = 4;

/** Kills a child in each round, a little later into its work each time, and has `judge` look at what is left. */
async function killRepeatedly(
  { kind, rounds, withinMs }: { kind: Job; rounds: number; withinMs: number },
  files: Record<string, unknown>,
  judge: (folder: string, reports: number[]) => Promise<void>,
) {
  const delays = Array.from({ length: rounds }, (_, round) => (round * withinMs) / rounds).values();
  async function lane() {
    for (const delay of delays) {
      const folder = temporaryFolder(files);
      const child = start(kind, folder);
      await child.isAtWork;
      await sleep(delay);
      await judge(folder, await child.kill());
    }
  }
  await Promise.all(Array.from({ length: SIDE_BY_SIDE }, lane));
}

describe('kill -9', { timeout: 300_000 }, () => {
  it('during saves leaves the old text or the new, and the next save tidies up', async () => {
    const file = 'variables/default.json';
    await killRepeatedly(
      { kind: 'save', rounds: 140, withinMs: 10 },
      { [file]: '{}' },
      async (folder, saved) => {
        const { project } = await openBench(folder);
        const last = saved.at(-1)!;
        const { text, revision } = project.read(file);
        expect([last, last + 1].map(numberedText).includes(text), 'the text is whole').toBe(true);
        expect(project.files()).toEqual([file]);

        await project.write(file, '{}', revision);
        expect(readdirSync(join(folder, 'variables'))).toEqual(['default.json']);
      },
    );
  });

  it('during imports leaves only whole files, and importing again completes the bot', async () => {
    const ids = [...'0123456789'].map((digit) => digit.repeat(24));
    const outputs = ids.map((id) => [`${WORKFLOW}/1/${id}.output.json`, greeting(id.repeat(200))]);
    const workflow = { [WORKFLOW_ENTRY]: { workflowSteps: ids.map(outputStep) } };
    const files = { 'bot.zip': zipOf(botEntries({ ...workflow, ...Object.fromEntries(outputs) })) };

    await killRepeatedly({ kind: 'import', rounds: 30, withinMs: 40 }, files, async (folder, filled) => {
      const [whole, cut] = [join(folder, '1'), join(folder, String(filled.at(-1)! + 1))];
      const documents = (await openBench(whole)).project.files().filter((file) => file.includes('/'));
      const textsIn = (root: string, some = documents) =>
        some.map((file) => readFileSync(join(root, file), 'utf8'));
      const arrived = documents.filter((file) => existsSync(join(cut, file)));
      expect(textsIn(cut, arrived)).toEqual(textsIn(whole, arrived));

      await importInto(join(folder, 'bot.zip'), cut);
      const { project } = await openBench(cut);
      expect(project.files()).toEqual([...documents, 'botbench.json', 'botbench.lock.json'].sort());
      expect(textsIn(cut)).toEqual(textsIn(whole));
      expect(project.lock.fileOf(AGENT)).toBe('agents/ferry-desk.json');
      expect(projectErrors(project)).toEqual([]);
    });
  });

  it('during turns loses at most the last 250 ms, and the conversation goes on', async () => {
    let resumed = 0;
    await killRepeatedly({ kind: 'chat', rounds: 30, withinMs: 700 }, counterBot(), async (folder, began) => {
      const { conversations } = await openBench(folder);
      const [stored] = await conversations.latest(1);
      // The first lost turn was over when the one after it began.
      const firstLostEnded = began[(stored?.length ?? 0) + 1] ?? Infinity;
      expect(began.at(-1)! - firstLostEnded).toBeLessThanOrEqual(250);
      await conversations.users.get('ann');
      if (!stored) return;

      const turn = { kind: 'say', input: 'count', context: new Map() } as const;
      const count = stored.length;
      const { memory } = await conversations.apply(stored.participants.conversationId, turn);
      expect(memory.properties.get('count')?.value).toBe(count);
      resumed++;
    });
    expect(resumed).toBeGreaterThan(0);
  });
});

it('finishes a write that is under way when it is asked to end', async () => {
  const folder = temporaryFolder();
  expect(await start('terminated', folder).ended).toContain(1);
  expect(readdirSync(folder)).toEqual(['last.txt']);
});

it(
  'loses no id, setting, host or memory when processes change them at once',
  { timeout: 120_000 },
  async () => {
    const folder = temporaryFolder(counterBot());
    const children = [...'abc'].map(async (name) =>
      (await start('share', folder, name).ended).map((round) => `${name}${round}`),
    );
    const keys = (await Promise.all(children)).flat().sort();
    expect(keys).toHaveLength(60);

    const { project, hosts, conversations } = await openBench(folder);
    const settings = new AppSettings();
    await settings.load();
    expect({
      ids: project.lock.files().sort(),
      hosts: hosts.all.sort(),
      preferences: Object.keys(settings.preferences).sort(),
      memories: (await conversations.users.get('ann')).entries.map(({ key }) => key).sort(),
    }).toEqual({
      ids: keys.map((key) => `rules/${key}.json`),
      hosts: keys.map((key) => `${key}.example.test`),
      preferences: keys,
      memories: keys,
    });
  },
);
