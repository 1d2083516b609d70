// Health and Prometheus metrics, where a Quarkus server has them.
import { Hono } from 'hono';
import { routePath } from 'hono/route';
import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import { json } from '../replies';
import type { Served } from '../served';

export function monitoringRoutes({ bench, deployments, onClose }: Served): Hono {
  const registry = new Registry();
  const registers = [registry];
  const requests = new Histogram({
    name: 'botbench_http_request_seconds',
    help: 'How long the API took to answer.',
    labelNames: ['method', 'route', 'status'],
    buckets: [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10],
    registers,
  });
  const turns = new Counter({
    name: 'botbench_turns_total',
    help: 'Turns, by the state that they left.',
    labelNames: ['state'],
    registers,
  });
  const deployed = new Gauge({
    name: 'botbench_deployments',
    help: 'Deployed versions of agents.',
    labelNames: ['environment', 'status'],
    registers,
  });

  const counted = new WeakSet<object>();
  onClose(
    bench.conversations.onDidChange(({ moments, length }) => {
      const moment = moments[length - 1];
      if (!moment?.run || counted.has(moment) || !['start', 'say'].includes(moment.stimulus.kind)) return;
      counted.add(moment);
      turns.inc({ state: moment.memory.state });
    }),
  );

  const app = new Hono();
  app.use(async (context, next) => {
    const stop = requests.startTimer();
    await next();
    stop({ method: context.req.method, route: routePath(context), status: context.res.status });
  });

  app.on('GET', ['/q/health', '/q/health/live', '/q/health/ready'], (context) => {
    const agents = Object.fromEntries(bench.project.agents().map(({ file, status }) => [file, status]));
    return json(context, { status: 'UP', checks: [{ name: 'Agents', status: 'UP', data: agents }] });
  });

  app.get('/q/metrics', async (context) => {
    deployed.reset();
    for (const each of deployments.all)
      deployed.inc({ environment: each.environment, status: deployments.status(each) });
    return context.body(await registry.metrics(), 200, { 'content-type': registry.contentType });
  });

  return app;
}
