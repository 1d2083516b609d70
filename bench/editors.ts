// Times each editor of a large bot in Electron: from a click to its content, and from a key to its frame.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { CDPSession } from '@playwright/test';
import { Workbench } from '../e2e/workbench';
import { writeFiles } from '../test-support/write-files';
import { bigFolder, SCRATCH } from './bots';
import { detail, median, report } from './figures';
import { timeClick, timeKeys } from './frames';
import { withWindow } from './window';

const OPENING_LIMIT_MS = 300;
const KEY_LIMIT_MS = 50;
const KEYS = [...'topicnumbers'];
/** A field of each folder's form, and a key of its text whose value has completions. `tail` follows the cursor. */
const FILES = [
  { folder: 'dictionaries', field: 'Word', key: 'expressions', tail: ')" },' },
  { folder: 'rules', field: 'Rule name', key: 'expressions', tail: ')" }' },
  { folder: 'outputs', field: 'On the action', key: 'action', tail: '",' },
];
const DIALOGUES = 'dialogues/large.yaml';
const ENTITY = 'entities/large.csv';
const LINES = '.monaco-editor .view-lines';
const NODE = '[data-node]';

type Times = Record<'openings' | 'keys', number[]>;

class Session {
  readonly times = new Map<string, Times>();

  constructor(
    readonly bench: Workbench,
    readonly devtools: CDPSession,
  ) {}

  async #spent(): Promise<number> {
    const { metrics } = await this.devtools.send('Performance.getMetrics');
    return 1000 * (metrics.find(({ name }) => name === 'TaskDuration')?.value ?? NaN);
  }

  /** Until the page has had next to nothing to do for a while. */
  async idle(span = 150): Promise<void> {
    for (let tries = 0, before = -Infinity; tries < 20; tries++) {
      const now = await this.#spent();
      if (now - before < span / 10) return;
      before = now;
      await this.bench.page.waitForTimeout(span);
    }
  }

  async record(editor: string, part: keyof Times, time: () => Promise<number[]>): Promise<void> {
    await this.idle();
    const times = this.times.get(editor) ?? { openings: [], keys: [] };
    this.times.set(editor, times);
    times[part].push(...(await time()));
  }
}

/** The first Form comes from the tree and the first Text from the switch. Later ones start from a closed file. */
async function measureFile(
  session: Session,
  file: string,
  { folder, field, key, tail }: (typeof FILES)[number],
): Promise<void> {
  const { page, editor } = session.bench;
  const inTree = page.locator(`[role=treeitem][aria-label^="${file}"]`);
  const row = `[aria-label="Form of ${file}"] :is([role=gridcell], [role=option], [role=treeitem])`;
  const toView = (view: string) => editor.locator('button', { hasText: new RegExp(`^${view}$`) }).first();
  async function reopen(view: string, content: string): Promise<void> {
    for (let round = 0; round < 2; round++) {
      await editor.locator('[role=tab][aria-selected=true] [title=Close]').click();
      await session.record(`${folder} as ${view}`, 'openings', () => timeClick(inTree, content));
    }
  }

  await session.record(`${folder} as Form`, 'openings', () => timeClick(inTree, row));
  await reopen('Form', row);
  await session.record(`${folder} as Text`, 'openings', () => timeClick(toView('Text'), LINES));
  await reopen('Text', `[data-uri$="${file}"] .view-lines`);

  await editor
    .locator('.view-line', { hasText: `"${key}"` })
    .first()
    .click();
  await page.keyboard.press('End');
  for (let step = 0; step < tail.length; step++) await page.keyboard.press('ArrowLeft');
  await session.record(`${folder} as Text`, 'keys', () => timeKeys(page, KEYS, LINES));

  await toView('Form').click();
  await editor.getByLabel(field, { exact: true }).first().focus();
  await session.record(`${folder} as Form`, 'keys', () => timeKeys(page, KEYS, ':focus'));
}

function largeDialogues(): Record<string, string> {
  const lines = (amount: number, line: (at: number) => string): string =>
    Array.from({ length: amount }, (_, at) => `${line(at)}\n`).join('');
  const dialogue = (at: number): string =>
    `    - ask: [what is item${at}, tell me about thing${at}]\n      answer: Item ${at} is in aisle ${at % 40}, on the left.`;
  return {
    [DIALOGUES]: `topics:\n  default:\n${lines(2000, dialogue)}`,
    [ENTITY]: `name,synonyms,price\n${lines(10_000, (at) => `item${at},thing${at} | piece${at},${at}.50`)}`,
  };
}

/** `focus` is where the keys go. The first of them opens a cell's box, and that is not timed. */
async function measureForm(session: Session, file: string, focus: string): Promise<void> {
  const { page, editor } = session.bench;
  const inTree = page.locator(`[role=treeitem][aria-label^="${file}"]`);
  const form = `[aria-label="Form of ${file}"]`;
  for (let round = 0; round < 3; round++) {
    if (round > 0) await editor.locator('[role=tab][aria-selected=true] [title=Close]').click();
    await session.record(`${dirname(file)} as Form`, 'openings', () => timeClick(inTree, `${form} ${focus}`));
  }
  await editor.locator(`${form} ${focus}`).first().press('x');
  await session.record(`${dirname(file)} as Form`, 'keys', () => timeKeys(page, KEYS, ':focus'));
}

async function measureMap(session: Session, agent: string, word: string): Promise<void> {
  const { bench } = session;
  const { page, editor } = bench;
  await bench.say(word);
  await bench.openForm(agent);
  await session.idle(1000);
  for (let round = 0; round < 3; round++) {
    await bench.showView(agent, 'Form');
    await session.record('the map', 'openings', () =>
      timeClick(editor.locator('button:text-is("Map")'), NODE),
    );
    if (round === 0) await bench.press('Show nearby rules');
  }
  await editor.locator(`${NODE}[tabindex="0"]`).focus();
  const arrows = KEYS.map((_, at) => (at % 2 ? 'ArrowRight' : 'ArrowLeft'));
  await session.record('the map', 'keys', () => timeKeys(page, arrows, `${NODE}:focus`));
  await bench.showView(agent, 'Form');
}

const all: Times = { openings: [], keys: [] };

function measureIn(folder: string, measure: (session: Session) => Promise<void>): Promise<void> {
  return withWindow(folder, async (page) => {
    await page.setViewportSize({ width: 1280, height: 800 });
    const session = new Session(new Workbench(page), await page.context().newCDPSession(page));
    await session.devtools.send('Performance.enable', { timeDomain: 'threadTicks' });
    await session.bench.editor.waitFor();
    await session.idle(1000);
    await measure(session);

    for (const [editor, { openings, keys }] of session.times) {
      detail(`Slowest opening, ${editor}`, Math.max(...openings));
      detail(`Median key, ${editor}`, median(keys));
      detail(`Slowest key, ${editor}`, Math.max(...keys));
      all.openings.push(...openings);
      all.keys.push(...keys);
    }
  });
}

const dialogues = join(SCRATCH, 'dialogues');
writeFiles(dialogues, largeDialogues());
await measureIn(dialogues, async (session) => {
  await measureForm(session, DIALOGUES, 'textarea');
  await measureForm(session, ENTITY, '[role=grid]');
});

const bot = await bigFolder(2000);
const fileIn = (folder: string): string => `${folder}/${readdirSync(join(bot, folder))[0]}`;
await measureIn(bot, async (session) => {
  const [, word = ''] = /"word": "(.*?)"/.exec(readFileSync(join(bot, fileIn('dictionaries')), 'utf8')) ?? [];
  await measureMap(session, fileIn('agents'), word);
  for (const each of FILES) await measureFile(session, fileIn(each.folder), each);
});

const unit = 'ms';
report({
  name: 'Slowest opening of an editor',
  value: Math.max(...all.openings),
  unit,
  atMost: OPENING_LIMIT_MS,
});
report({ name: 'Median key in an editor', value: median(all.keys), unit });
report({ name: 'Slowest key in an editor', value: Math.max(...all.keys), unit, atMost: KEY_LIMIT_MS });
