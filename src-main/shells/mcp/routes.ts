import type { Hono } from 'hono';
import type { Served } from '../server/served';
import { mcpRoute } from './protocol/route';

export function mcpRoutes(served: Served): Hono {
  return mcpRoute('/mcp', async () => (await import('./workbench-offer')).workbenchOffer(served));
}
