// Times 2,000 dialogues with a 10,000-row entity: from the files to a running bot, and then each turn.
import { join } from 'node:path';
import { seededRandom } from '#main/conversations/random';
import { Project } from '#main/project/project';
import { shadowedDialogues } from '#shared/dialogues/shadowed';
import { SHOP_FILE, shopBot } from '../test-support/shop';
import { writeFiles } from '../test-support/write-files';
import { converse } from './bare-engine';
import { SCRATCH } from './bots';
import { detail, median, percentile, report, timed } from './figures';

const DIALOGUES = 2000;
const ROWS = 10_000;
const TURNS = 600;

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

const folder = join(SCRATCH, 'shop');
writeFiles(folder, files());
const [compiling, project] = await timed(() => Project.open(folder));
const content = project.document('dialogues', SHOP_FILE)?.content;
if (!content) throw new Error('The dialogues do not compile.');

const say = await converse(project.bot(project.findAgent()));
const turns: number[] = [];
for (let turn = 0; turn < TURNS; turn++) {
  const [input, expected] = exchange(turn);
  const [time, reply] = await timed(() => say(input));
  if (reply !== expected) throw new Error(`"${input}" was answered with "${reply}", not "${expected}".`);
  turns.push(time);
}
const [shadowing] = await timed(() => shadowedDialogues(content));

const unit = 'ms';
const ready = compiling + (turns[0] ?? NaN);
report({ name: 'Compiling 2,000 dialogues, and the first turn', value: ready, unit, atMost: 2000 });
report({ name: 'Median turn of those dialogues', value: median(turns), unit });
report({ name: '95th percentile of those turns', value: percentile(turns, 95), unit, atMost: 10 });
detail('Finding all shadowed dialogues', shadowing);
