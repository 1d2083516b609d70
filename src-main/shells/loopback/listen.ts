import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { messageOf, Refusal } from '#shared/problems/refusal';

export interface Listening {
  readonly url: string;
  readonly close: () => Promise<void>;
}

const LOOPBACK = '127.0.0.1';
/** After Node's five seconds, a client that was busy meanwhile would send into a connection that is closing. */
const KEEP_ALIVE_MS = 10 * 60_000;

/** Serves on this machine only. Port 0 takes a free one. */
export async function listen(
  app: { fetch: Parameters<typeof getRequestListener>[0] },
  port: number,
): Promise<Listening> {
  const respond = getRequestListener(app.fetch);
  const server = createServer(
    { keepAliveTimeout: KEEP_ALIVE_MS },
    (request, response) => void respond(request, response),
  );
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const isTaken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    const cause = isTaken ? 'another program is using it' : messageOf(error);
    throw new Refusal('conflict', `Cannot listen on port ${port}: ${cause}. Choose another port.`);
  }
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}`,
    async close() {
      const closed = once(server, 'close');
      // On Node 18 this returns nothing, so it cannot be chained.
      server.close();
      server.closeAllConnections();
      await closed;
    },
  };
}
