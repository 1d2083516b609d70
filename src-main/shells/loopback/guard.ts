import type { HttpBindings } from '@hono/node-server';
import type { MiddlewareHandler } from 'hono';

const LOCAL_NAMES = ['127.0.0.1', 'localhost', '[::1]'];

interface Exceptions {
  readonly origins?: readonly string[];
  readonly hostNames?: readonly string[];
}

/** Keeps web pages out: by their `Origin`, and by their `Host` if they point a name of their own at loopback. */
export function localOnly({ origins = [], hostNames = [] }: Exceptions = {}): MiddlewareHandler {
  const names = new Set([...LOCAL_NAMES, ...hostNames.map((name) => name.toLowerCase())]);
  return async (context, next) => {
    // Hono would first copy all of Node's headers.
    const { host = '', origin } = (context.env as HttpBindings).incoming.headers;
    if (!names.has(host.toLowerCase().replace(/:\d+$/, ''))) {
      return context.text(`Botbench answers only as ${[...names].join(', ')}.`, 403);
    }
    if (origin !== undefined && origin !== `http://${host}` && !origins.includes(origin)) {
      return context.text('Botbench does not answer pages from this origin.', 403);
    }
    return next();
  };
}
