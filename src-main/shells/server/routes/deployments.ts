import { Hono, type Context } from 'hono';
import type { Deployment } from '#main/serving/deployments';
import { putIntoService } from '#main/serving/service';
import { descriptorOf } from '#main/stores/server-descriptors';
import { environment } from '#shared/documents/automation';
import { json } from '../replies';
import { readFlag, readVersion } from '../requests';
import type { Served } from '../served';

const ENDS_CONVERSATIONS = 'endAllActiveConversations';

export function deploymentRoutes({ deployments, schedules, stores }: Served): Hono {
  const app = new Hono().basePath('/administration/:environment');

  app.post('/deploy/:agent', async (context) => {
    const deployment = deploymentIn(context);
    const status = await putIntoService({ deployments, schedules }, deployment);
    const { id: agentId, version, environment } = deployment;
    return readFlag(context, 'waitForCompletion')
      ? json(context, { status, agentId, version, environment })
      : context.body(null, 202);
  });

  app.post('/undeploy/:agent', async (context) => {
    const { id, version, environment } = deploymentIn(context);
    const withEarlier = readFlag(context, 'undeployThisAndAllPreviousAgentVersions');
    const leaving = deployments.all
      .filter((each) => each.id === id && each.environment === environment)
      .filter((each) => (withEarlier ? each.version <= version : each.version === version));
    for (const each of leaving.sort((a, b) => b.version - a.version)) {
      await deployments.undeploy(each, readFlag(context, ENDS_CONVERSATIONS), ENDS_CONVERSATIONS);
    }
    await schedules.enableFor(id, false);
    return context.body(null, 202);
  });

  app.get('/deploymentstatus/:agent', (context) => {
    const status = deployments.status(deploymentIn(context));
    return context.req.query('format') === 'text' ? context.text(status) : json(context, { status });
  });

  app.get('/deploymentstatus', (context) => {
    const asked = environment.parse(context.req.param('environment'));
    const listed = deployments.all
      .filter((deployment) => deployment.environment === asked)
      .map((deployment) => {
        const stored = stores.view.find(deployment);
        const { id: agentId, version: agentVersion } = deployment;
        const descriptor = stored && descriptorOf(stores, stored);
        return {
          environment: asked,
          agentId,
          agentVersion,
          status: deployments.status(deployment),
          descriptor,
        };
      });
    return json(context, listed);
  });

  return app as Hono;
}

function deploymentIn(context: Context): Deployment {
  const { req } = context;
  return {
    environment: environment.parse(req.param('environment')),
    id: req.param('agent') ?? '',
    version: readVersion(context),
  };
}
