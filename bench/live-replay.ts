// Times a save of an output file, from the window's command to the event that carries the replayed conversation.
import type { Workbench } from '#main/workbench/workbench';
import type { EventMessage } from '#shared/contract/index';
import { unpack } from '#shared/values/pack';
import { bigFolder, questions } from './bots';
import { call, withWorkbench } from './commands';
import { clock, median, report } from './figures';

const TURNS = 20;
const SAVES = 21;

/** When the next event of that name is sent, and the event. */
function next(workbench: Workbench, name: EventMessage['name']): Promise<[number, EventMessage]> {
  return new Promise((resolve) => {
    const end = workbench.listen((message) => {
      const event = unpack(message) as EventMessage;
      if (event.name !== name) return;
      end();
      resolve([clock(), event]);
    });
  });
}

async function measure(workbench: Workbench): Promise<void> {
  const { project } = workbench.bench;
  const { id } = await call(workbench, 'chat.start', { agent: project.findAgent() });
  for (const input of questions(project, TURNS)) await call(workbench, 'chat.say', { id, input });
  await call(workbench, 'chat.follow', { id });

  const file = project.documents('outputs')[0]?.file ?? '';
  const original = project.read(file).text;
  const times: number[] = [];
  for (let save = 0; save < SAVES; save++) {
    const text = original.replaceAll('"text": "', `"text": "${save} `);
    const replayed = next(workbench, 'chat.changed');
    const started = clock();
    await call(workbench, 'file.write', { file, text, revision: project.read(file).revision });
    const [shown, event] = await replayed;
    const changed =
      event.name === 'chat.changed' && event.payload.added.filter((each) => each.earlierReply).length;
    if (changed !== TURNS) throw new Error(`${changed} of ${TURNS} replies changed.`);
    times.push(shown - started);
    await workbench.bench.conversations.settle();
  }
  const name = 'Save to a replayed 20-turn conversation, 2,000 intents';
  report({ name, value: median(times), unit: 'ms', atMost: 100, baseline: '1,800 ms' });
}

await withWorkbench(await bigFolder(2000), measure);
