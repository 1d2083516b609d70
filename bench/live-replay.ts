// Times a save of an output file, from the window's command to the event that carries the replayed conversation.
//   npm run bench -- live-replay BOT.zip
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { importInto } from '#main/archive/import';
import { dispatch } from '#main/workbench/dispatch';
import { Workbench } from '#main/workbench/workbench';
import type {
  CommandInput,
  CommandName,
  CommandResult,
  EventMessage,
  ReplyMessage,
} from '#shared/contract/index';
import { pack, unpack } from '#shared/values/pack';

const TURNS = 20;
const SAVES = 21;
const TARGET_MS = 150;

async function call<Name extends CommandName>(
  workbench: Workbench,
  name: Name,
  input: CommandInput<Name>,
): Promise<CommandResult<Name>> {
  const reply = unpack(await dispatch(workbench, pack({ name, input }))) as ReplyMessage;
  if (!reply.ok) throw new Error(reply.message);
  return reply.result as CommandResult<Name>;
}

/** When the next event of that name is sent, and the event. */
function next(workbench: Workbench, name: EventMessage['name']): Promise<[number, EventMessage]> {
  return new Promise((resolve) => {
    const end = workbench.listen((message) => {
      const event = unpack(message) as EventMessage;
      if (event.name !== name) return;
      end();
      resolve([performance.now(), event]);
    });
  });
}

async function measure(workbench: Workbench): Promise<void> {
  const { project } = workbench.bench;
  const { id } = await call(workbench, 'chat.start', { agent: project.findAgent() });
  const words = project.documents('dictionary')[0]?.content.words ?? [];
  for (let turn = 0; turn < TURNS; turn++) {
    const { word } = words[Math.floor((turn * words.length) / TURNS)] ?? {};
    await call(workbench, 'chat.say', { id, input: `could you tell me about ${word} today` });
  }
  await call(workbench, 'chat.follow', { id });

  const file = project.documents('outputs')[0]?.file ?? '';
  const original = project.read(file).text;
  const times = {
    'save and reload': [] as number[],
    replay: [] as number[],
    total: [] as number[],
    'processor time': [] as number[],
  };
  for (let save = 0; save < SAVES; save++) {
    const text = original.replaceAll('"text": "', `"text": "${save} `);
    const events = Promise.all([next(workbench, 'project.changed'), next(workbench, 'chat.changed')]);
    const usage = process.cpuUsage();
    const started = performance.now();
    await call(workbench, 'file.write', { file, text, revision: project.read(file).revision });
    const [[reloaded], [shown, event]] = await events;
    const { user, system } = process.cpuUsage(usage);
    const changed =
      event.name === 'chat.changed' && event.payload.added.filter((each) => each.earlierReply).length;
    if (changed !== TURNS) throw new Error(`${changed} of ${TURNS} replies changed.`);
    times['save and reload'].push(reloaded - started);
    times.replay.push(shown - reloaded);
    times.total.push(shown - started);
    times['processor time'].push((user + system) / 1000);
    await workbench.bench.conversations.settle();
  }

  for (const [part, list] of Object.entries(times)) {
    list.sort((one, other) => one - other);
    const [best, median, worst] = [0, SAVES >> 1, SAVES - 1].map((at) => Math.round(list[at] ?? NaN));
    console.log(`${part}: median ${median} ms (${best} to ${worst})`);
  }
  if ((times.total[SAVES >> 1] ?? Infinity) > TARGET_MS) process.exitCode = 1;
}

const archive = process.argv.find((argument) => argument.endsWith('.zip'));
if (archive === undefined) throw new Error('Name the ZIP of a generated bot.');
const scratch = mkdtempSync(join(tmpdir(), 'botbench-'));
process.env.BOTBENCH_HOME = join(scratch, 'home');
await importInto(archive, join(scratch, 'bot'));
const workbench = await Workbench.start(
  { kind: 'browser', version: '', startersFolder: '' },
  join(scratch, 'bot'),
);
try {
  await measure(workbench);
} finally {
  await workbench.close();
  rmSync(scratch, { recursive: true });
}
