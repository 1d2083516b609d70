import { onTestFinished } from 'vitest';
import { serveApi } from '#main/shells/server/api';
import type { ServeOptions } from '#main/shells/server/served';
import { Bench, type BenchOptions } from '#main/workbench/bench';

/** Opens a project for the length of the test. Trouble in the background fails the test. */
export async function openBench(folder: string, options: Partial<BenchOptions> = {}): Promise<Bench> {
  const troubles: unknown[] = [];
  const bench = await Bench.open(folder, { onTrouble: (error) => troubles.push(error), ...options });
  onTestFinished(async () => {
    await bench.close();
    if (troubles.length > 0) throw troubles[0];
  });
  return bench;
}

/** Serves a project on a free loopback port for the length of the test, and gives the URL. */
export async function serveBench(bench: Bench, options: Partial<ServeOptions> = {}): Promise<string> {
  const server = await serveApi(bench, { port: 0, ...options });
  onTestFinished(() => server.close());
  return server.url;
}
