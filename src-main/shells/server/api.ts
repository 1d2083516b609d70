import { Hono } from 'hono';
import type { Bench } from '#main/workbench/bench';
import { localOnly } from '../loopback/guard';
import { listen, type Listening } from '../loopback/listen';
import { Deployments } from './deployments';
import { replyToError } from './replies';
import { backupRoutes } from './routes/backup';
import { conversationRoutes } from './routes/conversations';
import { deploymentRoutes } from './routes/deployments';
import { secretRoutes } from './routes/secrets';
import { snippetRoutes } from './routes/snippets';
import { userDataRoutes } from './routes/user-data';
import { variableRoutes } from './routes/variables';

/** What routes work on. */
export interface Served {
  readonly bench: Bench;
  readonly deployments: Deployments;
}

const ROUTES: readonly ((served: Served) => Hono)[] = [
  conversationRoutes,
  deploymentRoutes,
  backupRoutes,
  snippetRoutes,
  variableRoutes,
  secretRoutes,
  userDataRoutes,
];

/** Serves EDDI's REST API for a project, on loopback. */
export function serveApi(bench: Bench, port: number): Promise<Listening> {
  const served = { bench, deployments: new Deployments(bench.project) };
  const app = new Hono({ strict: false }).use(localOnly).onError(replyToError);
  for (const routes of ROUTES) app.route('/', routes(served));
  return listen(app, port);
}
