import { Hono } from 'hono';
import type { Offer } from '#main/mcp-server/offer';
import type { Served } from '../server/served';

/** The SDK and the tools are loaded when the first client asks. */
export function mcpRoutes(served: Served): Hono {
  let offer: Promise<Offer> | undefined;
  return new Hono()
    .post('/mcp', async (context) => {
      offer ??= import('./workbench-offer').then(({ workbenchOffer }) => workbenchOffer(served));
      const { answerRequest } = await import('#main/mcp-server/http');
      return answerRequest(await offer, context.req.raw);
    })
    .all((context) =>
      context.text('This is an MCP server. Give its URL to an MCP client.', 405, { allow: 'POST' }),
    );
}
