import { Hono } from 'hono';
import { cors } from 'hono/cors';
import type { Bench } from '#main/workbench/bench';
import { localOnly } from '../loopback/guard';
import { listen, type Listening } from '../loopback/listen';
import { mcpRoutes } from '../mcp/routes';
import { replyToError } from './replies';
import { backupRoutes } from './routes/backup';
import { conversationStoreRoutes } from './routes/conversation-store';
import { conversationRoutes } from './routes/conversations';
import { deploymentRoutes } from './routes/deployments';
import { descriptorRoutes } from './routes/descriptors';
import { managedRoutes } from './routes/managed';
import { monitoringRoutes } from './routes/monitoring';
import { parserRoutes } from './routes/parser';
import { projectToolRoutes } from './routes/project-tools';
import { scheduleRoutes } from './routes/schedules';
import { secretRoutes } from './routes/secrets';
import { storeRoutes } from './routes/stores';
import { streamRoutes } from './routes/stream';
import { userDataRoutes } from './routes/user-data';
import { variableRoutes } from './routes/variables';
import { openServed, type Served, type ServeOptions } from './served';

/** Where two match, the earlier one answers. Monitoring comes first, since it measures the others. */
const ROUTES: readonly ((served: Served) => Hono)[] = [
  monitoringRoutes,
  managedRoutes,
  conversationRoutes,
  conversationStoreRoutes,
  streamRoutes,
  deploymentRoutes,
  backupRoutes,
  storeRoutes,
  descriptorRoutes,
  parserRoutes,
  scheduleRoutes,
  variableRoutes,
  secretRoutes,
  userDataRoutes,
  projectToolRoutes,
  mcpRoutes,
];

/** Serves EDDI's REST API and the MCP server for a project, on loopback. */
export async function serveApi(bench: Bench, options: ServeOptions): Promise<Listening> {
  const served = await openServed(bench, options);
  const app = new Hono({ strict: false }).use(localOnly(options)).onError(replyToError);
  if (options.origins?.length)
    app.use(cors({ origin: [...options.origins], exposeHeaders: ['location', 'retry-after'] }));
  for (const routes of ROUTES) app.route('/', routes(served));

  try {
    const { url, close } = await listen(app, options.port);
    return { url, close: () => close().then(served.close) };
  } catch (error) {
    await served.close();
    throw error;
  }
}
