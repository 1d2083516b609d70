import { Hono, type Context } from 'hono';
import { TOOLS_PATH } from '#main/project-tools/address';
import { LIMITS } from '#shared/limits';
import { readBytes } from '../requests';
import type { Served } from '../served';

export function projectToolRoutes({ bench }: Served): Hono {
  return new Hono().all(`${TOOLS_PATH}/*`, async (context: Context) => {
    const { method, url, raw } = context.req;
    const body = (await readBytes(context, LIMITS.renderedLength)).toString();
    const { reply } = await bench.tools.serve({ method, url: new URL(url), body }, raw.signal);
    const headers = reply.headers.map(([name, value]): [string, string] => [name, value]);
    return new Response(reply.body || null, { status: reply.status, headers });
  });
}
