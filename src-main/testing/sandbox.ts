// Conversations that leave nothing behind. A Scene never changes, so any number of turns can branch from one.
import { withClock } from '#main/conversations/client-clock';
import { guarded, type Guard } from '#main/conversations/guard';
import { seededRandom } from '#main/conversations/random';
import type { ServerValues } from '#main/conversations/recording';
import { limitRegex } from '#main/conversations/regex-limit';
import { timeWaiting } from '#main/conversations/waiting';
import { takeTurn, type ToldOutcome } from '#main/dialogues/retell';
import type { Bot } from '#main/engine/compile/bot';
import type { Outcome } from '#main/engine/turn/advance';
import { isReplacedBy, isVisibleTo, withChange } from '#main/engine/turn/facts';
import type { Fact, FactChange, Remembered, World } from '#main/engine/world';
import type { Course } from '#main/explanations/course';
import type { Positions } from '#main/network/mock-player';
import { Network, type NetworkSetting } from '#main/network/network';
import type { HttpExchange } from '#shared/conversation/http';
import { EMPTY_MEMORY, type Memory, type TurnMemory } from '#shared/conversation/memory';
import type { Participants, Stimulus } from '#shared/conversation/stimulus';
import type { StepTrace, Trace } from '#shared/trace/trace';

export interface Sandbox {
  readonly bot: Bot;
  readonly participants: Participants;
  readonly values: ServerValues;
  readonly network: Pick<NetworkSetting, 'mocks' | 'allowedHosts' | 'ownTools'>;
  readonly secret: World['secret'];
  readonly findAgent?: World['findAgent'];
  readonly guard: Guard;
}

/** What lasts from turn to turn, beside the conversation's own memory. */
export interface Backdrop {
  readonly memory: Memory;
  readonly seed: number;
  readonly scenario: string | undefined;
  /** How far the mocks' sequences have come. */
  readonly positions: Readonly<Positions>;
  readonly remembered: readonly (Remembered | Fact)[];
  readonly vault: ReadonlyMap<string, string>;
}

/** A turn that has run, and all that it left. */
export interface Scene extends Backdrop, Outcome {
  readonly turn: TurnMemory;
  readonly exchanges: readonly HttpExchange[];
  /** With a reason for everything. */
  explain(): Promise<Course>;
  /** The turn as it comes out with other draws, so that between them every alternative is said. */
  otherDraws(): Promise<TurnMemory[]>;
}

/** Of the project's own tools, those that only read still answer. */
export function onMocksOnly(sandbox: Sandbox): Sandbox {
  const ownTools: NetworkSetting['ownTools'] = (call) => {
    const own = sandbox.network.ownTools?.(call);
    return own?.writes ? undefined : own;
  };
  return { ...sandbox, network: { ...sandbox.network, allowedHosts: () => [], ownTools } };
}

export function emptyBackdrop(seed = 1): Backdrop {
  return {
    memory: EMPTY_MEMORY,
    seed,
    scenario: undefined,
    positions: new Map(),
    remembered: [],
    vault: new Map(),
  };
}

/** A `start` begins a new conversation, in which the user is still known. Nothing waits for a delay. */
export async function perform(sandbox: Sandbox, before: Backdrop, given: Stimulus): Promise<Scene> {
  const { bot, participants } = sandbox;
  const stimulus = withClock(bot, given);
  const memory = stimulus.kind === 'start' ? EMPTY_MEMORY : before.memory;
  let network: Network | undefined;
  const exchanges: HttpExchange[] = [];
  const detached: Promise<unknown>[] = [];
  const vault = new Map(before.vault);
  const positions: Positions = new Map(stimulus.kind === 'start' ? [] : before.positions);
  let remembered = before.remembered.map((entry) => factOf(entry, participants));
  const changeFact = (change: FactChange): void => void (remembered = withChange(remembered, change));

  const waits = timeWaiting({
    send: (call) =>
      (network ??= new Network({
        ...sandbox.network,
        scenario: before.scenario,
        positions,
        skipsDelays: true,
      })).send(call),
    sleep: () => Promise.resolve(),
  });
  const send = guarded(waits, sandbox.guard);
  const world = worldOf(sandbox, before, vault);
  const outcome = await takeTurn(bot, memory, stimulus, {
    participants,
    world: {
      ...world(),
      async send(call) {
        const outcome = await send(call);
        exchanges.push({ request: call.shown, outcome });
        return outcome;
      },
      detach: (work) => void detached.push(work),
      changeFact,
      remember(entry) {
        const after = factOf(entry, participants);
        changeFact({ before: remembered.find((fact) => isReplacedBy(fact, after)), after });
      },
    },
  });
  await Promise.all(detached);
  network?.close();

  const again = (changes: Partial<World>): Promise<ToldOutcome> =>
    takeTurn(bot, memory, stimulus, {
      participants,
      exhaustive: true,
      world: { ...world(exchanges), ...changes },
    });
  const turn = outcome.memory.history?.turn as TurnMemory;
  return {
    ...outcome,
    seed: Math.floor(seededRandom(~before.seed)() * 2 ** 32),
    scenario: before.scenario,
    positions,
    remembered,
    vault,
    turn,
    exchanges,
    async explain() {
      const earlier =
        stimulus.kind === 'resume' && 'explain' in before ? await (before as Scene).explain() : undefined;
      const told = await again({});
      const whole = (part: 'trace' | 'engineTrace'): Trace => ({
        steps: [...(earlier?.[part].steps ?? []), ...told[part].steps],
      });
      return {
        bot,
        trace: whole('trace'),
        engineTrace: whole('engineTrace'),
        turn,
        state: outcome.memory.state,
        failure: outcome.failure,
      };
    },
    async otherDraws() {
      const most = mostAlternatives(outcome.trace.steps);
      const runs = Array.from({ length: most > 1 ? most : 0 }, (_, draw) =>
        again({ random: () => (draw + 0.5) / most }),
      );
      return (await Promise.all(runs)).flatMap(({ memory }) => memory.history?.turn ?? []);
    },
  };
}

/** Makes worlds that answer requests with these exchanges, in their order. */
function worldOf(
  { values, secret, participants, findAgent = () => undefined }: Sandbox,
  before: Backdrop,
  vault: Map<string, string>,
): (exchanges?: readonly HttpExchange[]) => World {
  const time = Date.now();
  const facts = before.remembered.map((entry) => factOf(entry, participants));
  return (exchanges = []) => {
    const unused = [...exchanges];
    return {
      time,
      stopwatch: () => performance.now(),
      random: seededRandom(before.seed),
      limitRegex,
      send: () =>
        Promise.resolve(
          unused.shift()?.outcome ?? {
            kind: 'failure',
            cause: 'unrecorded',
            message: 'This request was not made.',
          },
        ),
      sleep: () => Promise.resolve(),
      detach: () => undefined,
      variables: (tenant) => values.variables.get(tenant) ?? new Map(),
      snippets: () => values.snippets,
      agentsWithSkill: (skill) => values.skills.get(skill.trim().toLowerCase()) ?? [],
      deploymentEnvironment: () => values.deploymentEnvironment,
      secret: (name) => vault.get(`${name.tenant}/${name.key}`) ?? secret(name),
      storeSecret: ({ tenant, key }, value) => void vault.set(`${tenant}/${key}`, value),
      recall: ({ groupId, limit }) =>
        facts.filter((fact) => isVisibleTo(fact, participants.agentId, groupId)).slice(0, limit),
      facts: () => facts,
      changeFact: () => undefined,
      findAgent,
      remember: () => undefined,
      waited: () => 0,
      borrowResult: () => undefined,
    };
  };
}

function factOf(entry: Remembered | Fact, { agentId }: Participants): Fact {
  return { category: 'fact', agentId, groupIds: [], ...entry };
}

function mostAlternatives(steps: readonly StepTrace[]): number {
  return steps
    .flatMap(({ events }) => events)
    .reduce((most, event) => Math.max(most, (event.kind === 'delivery' && event.drawn?.of) || 0), 0);
}
