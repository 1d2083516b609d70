import type { Readable, Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { setImmediate } from 'node:timers/promises';
import { StdioServerTransport } from '@modelcontextprotocol/sdk/server/stdio.js';
import { LIMITS } from '#shared/limits';
import type { Offer } from './offer';
import { connectOffer } from './server';

interface Streams {
  readonly input: Readable;
  readonly output: Writable;
  readonly interrupted: Promise<void>;
  /** Hears of lines that are no messages. */
  readonly onTrouble: (error: unknown) => void;
}

/** Serves until the input has ended and its calls are answered, or until it is interrupted. */
export async function serveStreams(offer: Offer, streams: Streams): Promise<void> {
  const { input, output, interrupted, onTrouble } = streams;
  let calls: Promise<unknown> = Promise.resolve();
  const server = await connectOffer(
    offer,
    new StdioServerTransport(input, output, { maxBufferSize: LIMITS.fileBytes }),
    (result) => void (calls = Promise.allSettled([calls, result]).then(() => undefined)),
  );
  server.onerror = (error) =>
    onTrouble(error.name === 'ZodError' ? 'A line of the input is no JSON-RPC message.' : error);
  const closed = new Promise<void>((resolve) => (server.onclose = resolve));

  async function drain(): Promise<void> {
    await finished(input, { writable: false }).catch(onTrouble);
    // The SDK takes a few turns of the event loop to start a call, and again to send its result.
    await setImmediate();
    await calls;
    await setImmediate();
  }

  await Promise.race([drain(), interrupted, closed]);
  await server.close();
}
