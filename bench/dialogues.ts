// Times 2,000 dialogues with a 10,000-row entity: from the files to a running bot, and then each turn.
//   npm run bench -- dialogues [--cpu]
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { seededRandom } from '#main/conversations/random';
import { advance } from '#main/engine/turn/advance';
import { Project } from '#main/project/project';
import { EMPTY_MEMORY } from '#shared/conversation/memory';
import { textOf } from '#shared/conversation/said';
import type { Stimulus } from '#shared/conversation/stimulus';
import { shadowedDialogues } from '#shared/dialogues/shadowed';
import { testWorld } from '../test-support/bot';
import { SHOP_FILE, shopBot } from '../test-support/shop';
import { writeFiles } from '../test-support/write-files';

const DIALOGUES = 2000;
const ROWS = 10_000;
const TURNS = 600;
const TARGETS_MS = { compile: 2000, turn: 10 };

const random = seededRandom(1);
const below = (count: number): number => Math.floor(random() * count);

/** Few words, so that each is shared by dozens of phrasings. */
const verb = (dialogue: number): string => `verb${dialogue % 40}`;
const noun = (dialogue: number): string => `noun${Math.floor(dialogue / 40)}`;
const food = (row: number): string => `kind${row % 100} sort${Math.floor(row / 100)}`;
const hasFood = (dialogue: number): boolean => dialogue % 4 === 0;

function files(): Record<string, unknown> {
  const dialogues = Array.from({ length: DIALOGUES }, (_, at) => {
    const [slot, value] = hasFood(at) ? [' %food%', ' %food.price%'] : ['', ''];
    const asks = [`how ${verb(at)} ${noun(at)}${slot}`, `can ${noun(at)} be ${verb(at)}${slot}`];
    return `    - ask: ${JSON.stringify(asks)}\n      answer: Answer ${at}${value}\n      buttons: [More]\n`;
  });
  const rows = Array.from(
    { length: ROWS },
    (_, row) => `${food(row)},${row}.50,Some words about it,alias${row}\n`,
  );
  const age = 'variables:\n  age: { type: number, range: ">=0 <=120" }\n';
  const rest = '    - { ask: I am $age$, answer: You are $age$ }\nfallback: Sorry?\n';
  return shopBot(`${age}topics:\n  default:\n${dialogues.join('')}${rest}`, {
    'entities/food.csv': `name,price,description,synonyms\n${rows.join('')}`,
  });
}

function exchange(turn: number): [input: string, reply: string] {
  const [at, row] = [below(DIALOGUES), below(ROWS)];
  if (turn % 10 === 8) return [`Well, I am ${at % 100} years old`, `You are ${at % 100}`];
  if (turn % 10 === 9) return [`Is there any ${noun(at)} that I could have, how?`, 'Sorry?'];
  const input = `Hello, how do I ${verb(at)} my ${noun(at)} with ${food(row)}, please?`;
  return [input, hasFood(at) ? `Answer ${at} ${row}.50` : `Answer ${at}`];
}

/** With `--cpu`, on Linux: the time that this thread has run, which other work on the machine hardly changes. */
function clock(): number {
  if (!process.argv.includes('--cpu')) return performance.now();
  return parseInt(readFileSync('/proc/thread-self/schedstat', 'utf8')) / 1e6;
}

async function timed<T>(work: () => T | Promise<T>): Promise<[number, T]> {
  const start = clock();
  const result = await work();
  return [clock() - start, result];
}

async function measure(folder: string): Promise<void> {
  const [compile, { project, bot }] = await timed(async () => {
    const project = await Project.open(folder);
    return { project, bot: project.bot(project.findAgent()) };
  });
  const content = project.document('dialogues', SHOP_FILE)?.content;
  if (!bot || !content) throw new Error('The bot does not compile.');

  const participants = { conversationId: 'conversation', userId: 'user', agentId: 'agent', agentVersion: 1 };
  const setting = { participants, world: testWorld() };
  let memory = EMPTY_MEMORY;
  const play = async (stimulus: Stimulus): Promise<string | undefined> => {
    ({ memory } = await advance(bot, memory, stimulus, setting));
    return memory.history?.turn.fields.output?.map(textOf).join();
  };
  await play({ kind: 'start', context: new Map() });
  const turns: number[] = [];
  for (let turn = 0; turn < TURNS; turn++) {
    const [input, expected] = exchange(turn);
    const [time, reply] = await timed(() => play({ kind: 'say', input, context: new Map() }));
    if (reply !== expected) throw new Error(`"${input}" was answered with "${reply}", not "${expected}".`);
    turns.push(time);
  }

  const [first = 0] = turns;
  turns.sort((a, b) => a - b);
  const [median = 0, slow = 0] = [0.5, 0.95].map((share) => turns[Math.floor(share * TURNS)]);
  const [shadowing] = await timed(() => shadowedDialogues(content));
  const figures = {
    'read and compile': compile,
    'first turn': first,
    'median turn': median,
    '95th percentile': slow,
    shadowing,
  };
  for (const [name, time] of Object.entries(figures)) console.log(`${name}: ${time.toFixed(1)} ms`);
  if (compile + first > TARGETS_MS.compile || slow > TARGETS_MS.turn) process.exitCode = 1;
}

const folder = mkdtempSync(join(tmpdir(), 'botbench-'));
try {
  writeFiles(folder, files());
  await measure(folder);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
