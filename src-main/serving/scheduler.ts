import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { memoryOf } from '#main/conversations/conversation';
import type { Conversations } from '#main/conversations/conversations';
import type { Project } from '#main/project/project';
import { LocalState } from '#main/settings/local-state';
import { Queues } from '#main/storage/queue';
import type { Context } from '#shared/conversation/memory';
import { messageOf } from '#shared/problems/refusal';
import { toMap } from '#shared/values/value';
import type { Deployments } from './deployments';
import type { Schedule, Schedules } from './schedules';
import { nextFire } from './timing';

const MOST_FIRINGS_KEPT = 100;
/** Timers cannot wait for weeks, and a sleeping machine loses count. */
const LONGEST_WAIT_MS = 60_000;

const firing = z.object({
  id: z.string(),
  scheduleId: z.string(),
  fireTime: z.string(),
  completedAt: z.string(),
  status: z.enum(['COMPLETED', 'FAILED']),
  conversationId: z.string().optional(),
  errorMessage: z.string().optional(),
  attemptNumber: z.int(),
});
/** By schedule, newest first. */
const history = z.object({ firings: z.record(z.string(), z.array(firing)).default(() => ({})) });

export type Firing = z.infer<typeof firing>;

/** Fires schedules while the server runs. What falls due while it does not is left out. */
export class Scheduler {
  readonly #history: LocalState<z.infer<typeof history>>;
  readonly #queues = new Queues();
  /** By schedule: the timing that was read, and when it is next due. */
  #due = new Map<string, { readonly timing: string; readonly at: number | undefined }>();
  #timer: NodeJS.Timeout | undefined;
  #stopListening: (() => void) | undefined;

  constructor(
    private readonly project: Project,
    private readonly parts: { schedules: Schedules; deployments: Deployments; conversations: Conversations },
    private readonly onTrouble: (error: unknown) => void,
  ) {
    this.#history = new LocalState(project.folder, 'firings.json', history);
  }

  async start(): Promise<void> {
    await this.#history.load().catch(this.onTrouble);
    this.#stopListening = this.project.onDidChange(() => this.#tick());
    this.#tick();
  }

  nextFire(id: string): number | undefined {
    return this.#due.get(id)?.at;
  }

  firingsOf(id: string): readonly Firing[] {
    return this.#history.data.firings[id] ?? [];
  }

  /** The schedule with how it has fared, as a server gives it. */
  describe(schedule: Schedule): object {
    const firings = this.firingsOf(schedule.id);
    const lastGood = firings.findIndex(({ status }) => status === 'COMPLETED');
    const failCount = lastGood < 0 ? firings.length : lastGood;
    const next = this.nextFire(schedule.id);
    return {
      ...schedule,
      nextFire: next === undefined ? undefined : new Date(next).toISOString(),
      lastFired: firings[0]?.fireTime,
      fireStatus: failCount > 0 ? 'FAILED' : 'PENDING',
      failCount,
    };
  }

  /** Works on a disabled schedule too. */
  fire(schedule: Schedule): Promise<Firing> {
    return this.#queues.run(schedule.id, async () => {
      const fireTime = new Date().toISOString();
      const outcome = await this.#say(schedule, fireTime).catch((error: unknown) => ({
        errorMessage: messageOf(error),
      }));
      const status = outcome.errorMessage === undefined ? 'COMPLETED' : 'FAILED';
      const completedAt = new Date().toISOString();
      const fired: Firing = {
        id: randomUUID(),
        scheduleId: schedule.id,
        fireTime,
        completedAt,
        status,
        attemptNumber: 1,
        ...outcome,
      };
      await this.#history.change(({ firings }) => {
        firings[schedule.id] = [fired, ...(firings[schedule.id] ?? [])].slice(0, MOST_FIRINGS_KEPT);
      });
      return fired;
    });
  }

  async close(): Promise<void> {
    this.#stopListening?.();
    clearTimeout(this.#timer);
    await this.#queues.idle();
  }

  async #say(schedule: Schedule, fireTime: string): Promise<Pick<Firing, 'conversationId' | 'errorMessage'>> {
    const { conversations, deployments } = this.parts;
    const { id, environment, agentId, agentVersion, userId, message = '' } = schedule;
    const keptId =
      schedule.conversationStrategy === 'persistent' &&
      this.firingsOf(id).find((each) => each.conversationId)?.conversationId;
    const kept = keptId && (await conversations.get(keptId).catch(() => undefined));
    const { participants } =
      kept && kept.participants.agentId === agentId && memoryOf(kept).state !== 'ENDED'
        ? kept
        : await deployments.start({ environment, agentId, version: agentVersion || undefined, userId });
    const { conversationId } = participants;
    const { failure } = await conversations.apply(conversationId, {
      kind: 'say',
      input: message,
      context: contextOf(schedule, fireTime),
    });
    return { conversationId, errorMessage: failure?.message };
  }

  #tick(): void {
    const now = Date.now();
    const before = this.#due;
    this.#due = new Map();
    for (const schedule of this.parts.schedules.all) {
      const { id, enabled, cronExpression, oneTimeAt, heartbeatIntervalSeconds, timeZone } = schedule;
      const timing = JSON.stringify([enabled, cronExpression, oneTimeAt, heartbeatIntervalSeconds, timeZone]);
      const known = before.get(id)?.timing === timing ? before.get(id) : undefined;
      const isDue = known?.at !== undefined && known.at <= now;
      if (isDue && enabled) this.fire(schedule).catch(this.onTrouble);
      this.#due.set(id, known && !isDue ? known : { timing, at: nextFire(schedule, now) });
    }
    clearTimeout(this.#timer);
    const waits = [...this.#due.values()].map(({ at = Infinity }) => at - now);
    if (waits.length > 0) this.#timer = setTimeout(() => this.#tick(), Math.min(LONGEST_WAIT_MS, ...waits));
  }
}

function contextOf(schedule: Schedule, fireTime: string): Context {
  const {
    id: scheduleId,
    name: scheduleName,
    triggerType,
    cronExpression,
    heartbeatIntervalSeconds,
    userId,
  } = schedule;
  const trigger = triggerType === 'HEARTBEAT' ? 'heartbeat' : 'scheduled';
  const about = {
    trigger,
    triggerType,
    scheduleId,
    scheduleName,
    fireTime,
    cronExpression,
    heartbeatIntervalSeconds,
  };
  return new Map([
    ['schedule', { type: 'object', value: toMap(about) }],
    ['userId', { type: 'string', value: userId }],
  ]);
}
