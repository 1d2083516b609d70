// Loading, checking and exporting a bot, and one ten times its size.
import { exportArchive } from '#main/archive/export';
import { checkProject } from '#main/checks/check';
import { Project } from '#main/project/project';
import { bigFolder, sized } from './bots';
import { detail, median, report, timed } from './figures';

const ROUNDS = 3;
const PARTS = ['Loading', 'Checking', 'Exporting'];

/** The project is opened afresh, because all that follows from a file is worked out only once. */
async function measure(folder: string): Promise<number[]> {
  gc?.();
  const [loading, project] = await timed(() => Project.open(folder));
  const [checking] = await timed(() => checkProject(project));
  const [exporting] = await timed(() => exportArchive(project, project.findAgent()));
  await project.close();
  return [loading, checking, exporting];
}

const bots = [];
for (const intents of [2000, 20_000])
  bots.push({ intents, folder: await bigFolder(intents), rounds: [] as number[][] });
for (let round = 0; round < ROUNDS; round++)
  for (const { folder, rounds } of bots) rounds.push(await measure(folder));

for (const [at, part] of PARTS.entries()) {
  const [small = NaN, large = NaN] = bots.map(({ intents, rounds }) => {
    const value = median(rounds.map((times) => times[at] ?? NaN));
    detail(`${part} ${sized(intents)}`, value);
    return value;
  });
  report({ name: `${part} ten times the bot`, value: large / small, unit: '×', atMost: 12 });
}
