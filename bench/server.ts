import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { BOTBENCH, SCRATCH } from './bots';

/** Runs `botbench serve` on an empty folder for as long as the work takes. */
export async function withServer<T>(work: (url: URL, pid: number) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(SCRATCH, 'served-'));
  const server = spawn(process.execPath, [BOTBENCH, 'serve', folder, '--port', '0'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(server, 'exit');
  try {
    const [line] = await Promise.race([once(server.stdout, 'data'), exited]);
    const [url] = /http:\S+/.exec(String(line)) ?? [];
    if (!url || !server.pid) throw new Error('The server did not start.');
    return await work(new URL(url), server.pid);
  } finally {
    server.kill();
    await exited;
  }
}
