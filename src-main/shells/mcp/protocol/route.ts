import { Hono } from 'hono';
import type { Offer } from './offer';

/** An MCP server at a path. The SDK and the offer are loaded when the first client asks. */
export function mcpRoute(path: string, load: () => Offer | Promise<Offer>): Hono {
  let offer: Offer | Promise<Offer> | undefined;
  return new Hono()
    .post(path, async (context) => {
      const { answerRequest } = await import('./http');
      return answerRequest(await (offer ??= load()), context.req.raw);
    })
    .all(path, (context) =>
      context.text('This is an MCP server. Give its URL to an MCP client.', 405, { allow: 'POST' }),
    );
}
