// Turns a second of the engine alone, which traces every turn.
import { Project } from '#main/project/project';
import { converse } from './bare-engine';
import { bigFolder, questions } from './bots';
import { median, report, timed } from './figures';

const TURNS = 2000;
const CONVERSATIONS = 7;

const project = await Project.open(await bigFolder(2000));
const inputs = questions(project, TURNS);
const rates: number[] = [];
for (let round = 0; round < CONVERSATIONS; round++) {
  const say = await converse(project.bot(project.findAgent()));
  const [time] = await timed(async () => {
    for (const input of inputs)
      if (!(await say(input))?.endsWith(input)) throw new Error(`"${input}" was not answered.`);
  });
  rates.push((1000 * TURNS) / time);
}
report({ name: 'Engine alone, 2,000 intents, tracing on', value: median(rates), unit: '/s', atLeast: 5000 });
