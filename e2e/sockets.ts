// Watches sockets at the kernel, which sees Node, its threads and every process of Chromium alike.
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expect, type JSHandle } from '@playwright/test';
import type * as ElectronApi from 'electron';
import { findElectron } from './fixtures';

/** Nothing leaves without one of these naming an address. Playwright's debugging ports only listen. */
const CALLS = 'connect,sendto,sendmsg,sendmmsg';
const OUTWARD = /sa_family=AF_INET/;

/** A server of the test's own, which counts the connections that reach it. */
export async function openListener(): Promise<{ host: string; connections(): number; close(): void }> {
  let connections = 0;
  const server = createServer((_, response) => response.end()).on('connection', () => connections++);
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return {
    host: `127.0.0.1:${(server.address() as AddressInfo).port}`,
    connections: () => connections,
    close: () => server.close().closeAllConnections(),
  };
}

/** Gives an executable that is Electron under strace. */
export function tracedElectron(scratch: string): string {
  const path = join(scratch, 'traced-electron');
  // With -D, Electron keeps the process id by which the test ends it.
  const strace = `strace -D -f --seccomp-bpf -qq -e signal=none -e trace=${CALLS} -o '${scratch}/sockets'`;
  writeFileSync(path, `#!/bin/sh\nexec ${strace} '${findElectron()}' "$@"\n`, { mode: 0o755 });
  return path;
}

/** Afterwards Node and Chromium each make a request on loopback, to show that the trace would have caught one. */
export async function expectNoConnections(
  scratch: string,
  electron: JSHandle<typeof ElectronApi>,
): Promise<void> {
  const traced = (): string[] =>
    readFileSync(join(scratch, 'sockets'), 'utf8')
      .split('\n')
      .filter((line) => OUTWARD.test(line));
  expect(traced()).toEqual([]);

  const listeners = [await openListener(), await openListener()];
  await electron.evaluate(
    async ({ session }, [forNode, forChromium]) => {
      await fetch(`http://${forNode}`);
      await session.fromPartition('control').fetch(`http://${forChromium}`);
    },
    listeners.map(({ host }) => host),
  );
  for (const { host, close } of listeners) {
    close();
    await expect.poll(() => traced().join()).toContain(`htons(${host.split(':')[1]})`);
  }
}
