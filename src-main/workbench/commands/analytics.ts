import { turnsAsCsv } from '#main/analytics/csv';
import { judgeLog, type JudgedLog } from '#main/analytics/judge';
import type { Log } from '#main/analytics/log';
import { pullLog } from '#main/analytics/pull-log';
import { storedLog } from '#main/analytics/stored-log';
import { summarise } from '#main/analytics/summarise';
import { Client } from '#main/remote/client';
import type { analyticsCommands, AnalyticsFilter } from '#shared/contract/analytics';
import { Refusal } from '#shared/problems/refusal';
import type { Bench } from '../bench';
import type { Handlers } from '../shell';

/** What real users typed stays in memory, and goes when the project is closed. */
const pulled = new WeakMap<Bench, { readonly server: string; readonly log: Log }>();

export const analyticsHandlers: Handlers<typeof analyticsCommands> = {
  'analytics.pull': async ({ server }, { bench }) => {
    const client = new Client(await bench.servers.find(server));
    pulled.set(bench, { server, log: await pullLog(client, bench.project) });
  },
  'analytics.report': async (filter, { bench }) => summarise(await judged(bench, filter)),
  'analytics.csv': async (filter, { bench }) => turnsAsCsv(await judged(bench, filter)),
};

async function judged(bench: Bench, { server, ...filter }: AnalyticsFilter): Promise<JudgedLog> {
  if (server === undefined) return judgeLog(await storedLog(bench.conversations), bench.project, filter);
  const last = pulled.get(bench);
  if (last?.server !== server)
    throw new Refusal('missing', `The conversations of ${server} have not been read yet. Read them again.`);
  return judgeLog(last.log, bench.project, filter);
}
