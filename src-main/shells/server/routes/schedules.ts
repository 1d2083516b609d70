import { Hono } from 'hono';
import type { Schedule } from '#main/serving/schedules';
import { schedule as scheduleSchema } from '#shared/documents/automation';
import { absolute, done, json } from '../replies';
import { readBody, readNumber } from '../requests';
import type { Served } from '../served';

const STORE = '/schedulestore/schedules';

export function scheduleRoutes({ schedules, scheduler }: Served): Hono {
  const app = new Hono().basePath(STORE);

  function describe(schedule: Schedule): object {
    const firings = scheduler.firingsOf(schedule.id);
    const lastGood = firings.findIndex(({ status }) => status === 'COMPLETED');
    const failCount = lastGood < 0 ? firings.length : lastGood;
    const next = scheduler.nextFire(schedule.id);
    return {
      ...schedule,
      nextFire: next === undefined ? undefined : new Date(next).toISOString(),
      lastFired: firings[0]?.fireTime,
      fireStatus: failCount > 0 ? 'FAILED' : 'PENDING',
      failCount,
    };
  }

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
