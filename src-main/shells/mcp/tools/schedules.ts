import { z } from 'zod';
import type { Schedule } from '#main/serving/schedules';
import { schedule as scheduleSchema } from '#shared/documents/automation';
import { Refusal } from '#shared/problems/refusal';
import { readShape } from '../../server/requests';
import type { Served } from '../../server/served';
import { agentId, agentNamed, environment, filled, findAgentId, text } from '../arguments';
import { tool } from '../tool';

const scheduleId = filled('The schedule’s id.');
const RECENT_FIRES = 10;

export const scheduleTools = [
  tool({
    name: 'create_schedule',
    description:
      'Send an agent a message by a cron expression or at an interval, for as long as Botbench serves. It becomes a file in schedules/.',
    effect: 'runs',
    input: {
      agentId,
      triggerType: z
        .enum(['CRON', 'HEARTBEAT'])
        .optional()
        .describe('Follows from the next two if left out.'),
      cron: text('Minute, hour, day, month and weekday, such as "0 9 * * MON-FRI".').optional(),
      heartbeatIntervalSeconds: z.int().optional().describe('How often a heartbeat fires; at least 60.'),
      message: text('What is said. A heartbeat says "heartbeat" if it is left out.').optional(),
      name: text('What the schedule is called.').optional(),
      timeZone: text('For the cron expression, such as Europe/Vienna; UTC if left out.').optional(),
      conversationStrategy: z
        .enum(['new', 'persistent'])
        .optional()
        .describe('Whether each firing starts a conversation. A heartbeat keeps one by default.'),
      userId: text('Who says it.').optional(),
      environment,
    },
    async run({ cron, ...input }, served) {
      const written = { ...input, agentId: agentNamed(served, input).id, cronExpression: cron };
      const schedule = await served.schedules.create(readShape(scheduleSchema, written));
      return { action: 'schedule_created', ...describe(served, schedule) };
    },
  }),
  tool({
    name: 'list_schedules',
    description: 'List the schedules, with when each is next due and whether it last failed.',
    effect: 'reads',
    input: { agentId: agentId.optional() },
    run({ agentId }, served) {
      const schedules = served.schedules.all
        .filter((each) => !agentId || each.agentId === findAgentId(served.bench.project, agentId))
        .map((each) => describe(served, each));
      return { count: schedules.length, schedules };
    },
  }),
  tool({
    name: 'read_schedule',
    description: `Read a schedule and its last ${RECENT_FIRES} firings.`,
    effect: 'reads',
    input: { scheduleId },
    run: ({ scheduleId }, served) => ({
      ...describe(served, served.schedules.get(scheduleId)),
      recentFires: served.scheduler.firingsOf(scheduleId).slice(0, RECENT_FIRES),
    }),
  }),
  tool({
    name: 'delete_schedule',
    description: 'Delete a schedule’s file.',
    effect: 'destroys',
    input: { scheduleId },
    async run({ scheduleId }, { schedules }) {
      await schedules.delete(schedules.get(scheduleId).id);
      return { action: 'schedule_deleted', scheduleId };
    },
  }),
  tool({
    name: 'fire_schedule_now',
    description: 'Fire a schedule at once, even a disabled one. Gives the conversation that it spoke in.',
    effect: 'runs',
    input: { scheduleId },
    run: async ({ scheduleId }, served) => ({
      action: 'schedule_fired',
      ...(await fire(served, scheduleId)),
    }),
  }),
  tool({
    name: 'retry_failed_schedule',
    description: 'Fire a schedule again whose last firing failed, once the cause is mended.',
    effect: 'runs',
    input: { scheduleId },
    async run({ scheduleId }, served) {
      if (served.scheduler.firingsOf(served.schedules.get(scheduleId).id)[0]?.status !== 'FAILED')
        throw new Refusal('conflict', 'This schedule has not failed. Use fire_schedule_now to fire it.');
      return { action: 'schedule_requeued', ...(await fire(served, scheduleId)) };
    },
  }),
];

function describe({ scheduler }: Served, schedule: Schedule): object {
  return { scheduleId: schedule.id, ...scheduler.describe(schedule) };
}

async function fire({ schedules, scheduler }: Served, scheduleId: string): Promise<object> {
  const schedule = schedules.get(scheduleId);
  const { status, conversationId, errorMessage } = await scheduler.fire(schedule);
  return { scheduleId, scheduleName: schedule.name, fireStatus: status, conversationId, error: errorMessage };
}
