// Turns over HTTP as turn-bench.mjs times them, and the memory that the server holds afterwards.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { sharedTool, sized } from './bots';
import { detail, report } from './figures';
import { withServer } from './server';

type Result = Record<'earlyMs' | 'floorMs' | 'timesFloor' | 'growth' | 'megabytes', number>;

const run = promisify(execFile);
const tool = sharedTool('turn-bench.mjs');

async function measure(intents: number, atMost: number, baseline: string): Promise<Result> {
  const result = await withServer(async ({ port }, pid) => {
    const figures = await run(process.execPath, [tool, port, String(intents), '1000']);
    const kilobytes = await run('ps', ['-o', 'rss=', '-p', String(pid)]);
    return { ...JSON.parse(figures.stdout), megabytes: (Number(kilobytes.stdout) * 1024) / 1e6 } as Result;
  });
  const name = `Turn over HTTP, ${sized(intents)}`;
  detail('Turn', result.earlyMs);
  detail('Echo', result.floorMs);
  report({ name: `${name}, against an echo`, value: result.timesFloor, unit: '×', atMost, baseline });
  return result;
}

const { growth } = await measure(2000, 2.5, '47 ×');
report({
  name: 'Late turn against early turn, after 1,000 turns',
  value: growth,
  unit: '×',
  atMost: 1.3,
  baseline: '3.3 × after 300',
});
const { megabytes } = await measure(20_000, 3, '193 ×');
report({
  name: 'Resident memory of serve, 20,000 intents',
  value: megabytes,
  unit: 'MB',
  atMost: 400,
  baseline: 'over 2 GB',
});
