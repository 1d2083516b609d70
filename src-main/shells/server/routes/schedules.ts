import { Hono } from 'hono';
import type { Schedule } from '#main/serving/schedules';
import { schedule as scheduleSchema } from '#shared/documents/automation';
import { absolute, done, json } from '../replies';
import { readBody, readNumber } from '../requests';
import type { Served } from '../served';

const STORE = '/schedulestore/schedules';

export function scheduleRoutes({ schedules, scheduler }: Served): Hono {
  const app = new Hono().basePath(STORE);

  const describe = (schedule: Schedule): object => scheduler.describe(schedule);

  app.get('/', (context) => {
    const agentId = context.req.query('agentId');
    return json(context, schedules.all.filter((each) => !agentId || each.agentId === agentId).map(describe));
  });

  app.post('/', async (context) => {
    const schedule = await schedules.create(await readBody(context, scheduleSchema));
    context.header('location', absolute(context, `${STORE}/${schedule.id}`));
    return json(context, describe(schedule), 201);
  });

  app
    .get('/:id', (context) => json(context, describe(schedules.get(context.req.param('id')))))
    .put(async (context) =>
      done(context, schedules.replace(context.req.param('id'), await readBody(context, scheduleSchema))),
    )
    .delete(async (context) => {
      await schedules.delete(context.req.param('id'));
      return context.body(null, 204);
    });

  app.post('/:id/enable', (context) => done(context, schedules.enable(context.req.param('id'), true)));
  app.post('/:id/disable', (context) => done(context, schedules.enable(context.req.param('id'), false)));
  app.post('/:id/fire', async (context) =>
    json(context, await scheduler.fire(schedules.get(context.req.param('id')))),
  );
  app.get('/:id/fires', (context) =>
    json(context, scheduler.firingsOf(context.req.param('id')).slice(0, readNumber(context, 'limit', 20))),
  );

  return app;
}
