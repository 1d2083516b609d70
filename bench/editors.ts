// Times each editor of a large bot in Electron: from a click to its content, and from a key to its frame.
// Without a ZIP, it times only those of 2,000 dialogues and of an entity with 10,000 rows.
//   npm run build && npm run bench -- editors [BOT.zip]
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { _electron, type CDPSession } from '@playwright/test';
import { importInto } from '#main/archive/import';
import { Workbench } from '../e2e/workbench';
import { writeFiles } from '../test-support/write-files';
import { timeClick, timeKeys } from './frames';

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

/** The times of one editor, and what the page's own thread spent, which a busy machine distorts less. */
type Times = Record<'first' | 'later' | 'keys', { wall: number[]; processor: number }>;

class Session {
  readonly times = new Map<string, Partial<Times>>();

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
    const before = await this.#spent();
    const wall = await time();
    const processor = (await this.#spent()) - before;
    const { [part]: known = { wall: [], processor: 0 }, ...others } = this.times.get(editor) ?? {};
    const sum = { wall: [...known.wall, ...wall], processor: known.processor + processor };
    this.times.set(editor, { ...others, [part]: sum });
  }
}

/** The first Form comes from the tree and the first Text from the switch. Later ones start from a closed file. */
async function measureFile(
  session: Session,
  file: string,
  { field, key, tail }: (typeof FILES)[number],
): Promise<void> {
  const { page, editor } = session.bench;
  const inTree = page.locator(`[role=treeitem][aria-label^="${file}"]`);
  const row = `[aria-label="Form of ${file}"] :is([role=gridcell], [role=option], [role=treeitem])`;
  const toView = (view: string) => editor.locator('button', { hasText: new RegExp(`^${view}$`) }).first();
  async function reopen(view: string, content: string): Promise<void> {
    for (let round = 0; round < 2; round++) {
      await editor.locator('[role=tab][aria-selected=true] [title=Close]').click();
      await session.record(`${file} as ${view}`, 'later', () => timeClick(inTree, content));
    }
  }

  await session.record(`${file} as Form`, 'first', () => timeClick(inTree, row));
  await reopen('Form', row);
  await session.record(`${file} as Text`, 'first', () => timeClick(toView('Text'), LINES));
  await reopen('Text', `[data-uri$="${file}"] .view-lines`);

  await editor
    .locator('.view-line', { hasText: `"${key}"` })
    .first()
    .click();
  await page.keyboard.press('End');
  for (let step = 0; step < tail.length; step++) await page.keyboard.press('ArrowLeft');
  await session.record(`${file} as Text`, 'keys', () => timeKeys(page, KEYS, LINES));

  await toView('Form').click();
  await editor.getByLabel(field, { exact: true }).first().focus();
  await session.record(`${file} as Form`, 'keys', () => timeKeys(page, KEYS, ':focus'));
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
  for (const part of ['first', 'later', 'later'] as const) {
    if (part === 'later') await editor.locator('[role=tab][aria-selected=true] [title=Close]').click();
    await session.record(`${file} as Form`, part, () => timeClick(inTree, `${form} ${focus}`));
  }
  await editor.locator(`${form} ${focus}`).first().press('x');
  await session.record(`${file} as Form`, 'keys', () => timeKeys(page, KEYS, ':focus'));
}

async function measureMap(session: Session, agent: string, word: string): Promise<void> {
  const { bench } = session;
  const { page, editor } = bench;
  await bench.say(word);
  await bench.openForm(agent);
  await session.idle(1000);
  for (const part of ['first', 'later', 'later'] as const) {
    await bench.showView(agent, 'Form');
    await session.record('Map', part, () => timeClick(editor.locator('button:text-is("Map")'), NODE));
    if (part === 'first') await bench.press('Show nearby rules');
  }
  console.log(`The map shows ${await editor.getByRole('status').innerText()}.`);
  await editor.locator(`${NODE}[tabindex="0"]`).focus();
  const arrows = KEYS.map((_, at) => (at % 2 ? 'ArrowRight' : 'ArrowLeft'));
  await session.record('Map', 'keys', () => timeKeys(page, arrows, `${NODE}:focus`));
  await bench.showView(agent, 'Form');
}

function report(times: Session['times']): void {
  const rows = [...times].map(([editor, { first, later, keys }]) => {
    const worst = (part: typeof first): number => Math.round(Math.max(...(part?.wall ?? [Infinity])));
    const spent = (part: typeof first): number => Math.round(part ? part.processor / part.wall.length : NaN);
    const sorted = [...(keys?.wall ?? [])].sort((one, other) => one - other);
    const isWithin = Math.max(worst(first), worst(later)) <= OPENING_LIMIT_MS && worst(keys) <= KEY_LIMIT_MS;
    if (!isWithin) process.exitCode = 1;
    const figures = {
      first: worst(first),
      later: worst(later),
      'median key': Math.round(sorted[sorted.length >> 1] ?? NaN),
      'worst key': worst(keys),
      processor: [first, later, keys].map(spent).join(' '),
      within: isWithin,
    };
    return [editor, figures] as const;
  });
  console.table(Object.fromEntries(rows));
  console.log(`In ms. The limits are ${OPENING_LIMIT_MS} for an opening and ${KEY_LIMIT_MS} for a key.`);
  console.log('Processor: the mean for a first opening, a later one and a key, with Playwright’s own share.');
}

const archive = process.argv.find((argument) => argument.endsWith('.zip'));
const scratch = mkdtempSync(join(tmpdir(), 'botbench-'));
const bot = join(scratch, 'bot');
const fileIn = (folder: string): string => `${folder}/${readdirSync(join(bot, folder))[0]}`;
if (archive) await importInto(archive, bot);
writeFiles(bot, largeDialogues());
const app = await _electron.launch({
  executablePath: createRequire(import.meta.url)('electron') as string,
  // Chromium's sandbox cannot start as root.
  args: [
    resolve('out/main/electron.cjs'),
    '--folder',
    bot,
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ],
  env: { ...process.env, BOTBENCH_HOME: join(scratch, 'home') },
});
try {
  const page = await app.firstWindow();
  await page.setViewportSize({ width: 1280, height: 800 });
  const session = new Session(new Workbench(page), await page.context().newCDPSession(page));
  await session.devtools.send('Performance.enable', { timeDomain: 'threadTicks' });
  await session.bench.editor.waitFor();
  await session.idle(1000);
  await measureForm(session, DIALOGUES, 'textarea');
  await measureForm(session, ENTITY, '[role=grid]');
  if (archive) {
    const [, word = ''] =
      /"word": "(.*?)"/.exec(readFileSync(join(bot, fileIn('dictionaries')), 'utf8')) ?? [];
    await measureMap(session, fileIn('agents'), word);
    for (const each of FILES) await measureFile(session, fileIn(each.folder), each);
  }
  report(session.times);
} finally {
  // Quitting politely would ask about the unsaved edits.
  await Promise.all([app.waitForEvent('close'), app.process().kill('SIGKILL')]);
  rmSync(scratch, { recursive: true, maxRetries: 3 });
}
