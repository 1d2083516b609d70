import { Hono } from 'hono';
import type { Served } from '../api';
import { readEnvironment } from '../deployments';
import { json } from '../replies';
import { readFlag, readVersion } from '../requests';

export function deploymentRoutes({ deployments }: Served): Hono {
  const app = new Hono();

  app.post('/administration/:environment/deploy/:agent', (context) => {
    const [environment, agentId] = [
      readEnvironment(context.req.param('environment')),
      context.req.param('agent'),
    ];
    const version = readVersion(context);
    deployments.set(environment, agentId, true);
    if (!readFlag(context, 'waitForCompletion')) return context.body(null, 202);
    const status = deployments.status(environment, agentId) === 'READY' ? 'READY' : 'ERROR';
    return json(context, { status, agentId, version, environment });
  });

  app.get('/administration/:environment/deploymentstatus/:agent', (context) => {
    readVersion(context);
    const status = deployments.status(
      readEnvironment(context.req.param('environment')),
      context.req.param('agent'),
    );
    return context.req.query('format') === 'text' ? context.text(status) : json(context, { status });
  });

  return app;
}
