import type { MiddlewareHandler } from 'hono';

const LOCAL_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

/** Keeps web pages out: by their `Origin`, and by their `Host` if they point a name of their own at loopback. */
export const localOnly: MiddlewareHandler = async (context, next) => {
  const host = context.req.header('host') ?? '';
  const origin = context.req.header('origin');
  if (!LOCAL_HOST.test(host)) return context.text('Botbench answers only as 127.0.0.1 or localhost.', 403);
  if (origin !== undefined && origin !== `http://${host}`) {
    return context.text('Botbench does not answer pages from other origins.', 403);
  }
  return next();
};
