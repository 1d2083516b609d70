import { randomBytes, timingSafeEqual } from 'node:crypto';
import { Hono, type MiddlewareHandler } from 'hono';
import { getCookie, setCookie } from 'hono/cookie';
import { streamSSE } from 'hono/streaming';
import { dispatch } from '#main/workbench/dispatch';
import type { Workbench } from '#main/workbench/workbench';
import { BROWSER_ROUTES } from '#shared/contract/index';
import { localOnly } from '../loopback/guard';
import { listen, type Listening } from '../loopback/listen';
import { serveRendererFile } from '../renderer-files';

/** Serves the window to a browser tab. The URL holds a token, without which nothing is answered. */
export async function serveWindow(
  workbench: Workbench,
  rendererFolder: string,
  port: number,
): Promise<Listening> {
  const token = randomBytes(24).toString('base64url');
  const app = new Hono()
    .use(localOnly(), needsToken(token))
    .post(BROWSER_ROUTES.command, async (context) =>
      context.text(await dispatch(workbench, await context.req.text())),
    )
    .get(BROWSER_ROUTES.events, (context) =>
      streamSSE(context, async (stream) => {
        const stop = workbench.listen((data) => void stream.writeSSE({ data }));
        await stream.write(': connected\n\n');
        await new Promise<void>((resolve) => stream.onAbort(resolve));
        stop();
      }),
    )
    .get('*', (context) => serveRendererFile(rendererFolder, context.req.path));
  const listening = await listen(app, port);
  return { ...listening, url: `${listening.url}/?token=${token}` };
}

/** Trades the token in the URL for a cookie, so that it leaves the address bar. */
function needsToken(token: string): MiddlewareHandler {
  const expected = Buffer.from(token);
  const isRight = (offered = ''): boolean =>
    Buffer.byteLength(offered) === expected.length && timingSafeEqual(Buffer.from(offered), expected);

  return async (context, next) => {
    // Cookies ignore ports, so two workbenches need two names.
    const name = `botbench-${new URL(context.req.url).port}`;
    if (isRight(context.req.query('token'))) {
      setCookie(context, name, token, { httpOnly: true, sameSite: 'Strict' });
      return context.redirect('/');
    }
    if (isRight(getCookie(context, name))) return next();
    return context.text('Open the whole URL that Botbench printed when it started, with its token.', 401);
  };
}
