import type { Bot } from '#main/engine/compile/bot';
import { whySilent } from '#main/explanations/silence';
import { Refusal } from '#shared/problems/refusal';
import type { Discovery, Exploration, Move } from '#shared/testing/exploration';
import type { TestCase } from '#shared/testing/test-file';
import { coverageOf } from '../coverage';
import { speechOf } from '../performer';
import { onMocksOnly, type Sandbox } from '../sandbox';
import { toolCallsOf } from '../tool-calls';
import { testOf, type PlayedTurn } from '../write-tests';
import { faultsAt, type Fault } from './faults';
import { pathTo, step, walk, type Bounds, type Place } from './walk';

const LEAST_TURNS = 3000;
const TURNS_PER_RULE = 3;

/** Turns end a walk, so that it is the same on every machine. The time is only a last resort. */
export function defaultBounds(bot: Bot): Bounds {
  const { rules, dialogues } = coverageOf([bot], new Set());
  const turns = Math.max(LEAST_TURNS, TURNS_PER_RULE * (rules.total + dialogues.total));
  return { seed: 1, turns, depth: 40, seconds: 120 };
}

const MOST_SHORTENED = 50;

/** Walks a bot on its mocks alone, and reports what is wrong, each with the shortest conversation found for it. */
export async function explore(
  open: Sandbox,
  bounds: Bounds,
  onProgress?: (turns: number) => void,
): Promise<Exploration & { readonly tests: TestCase[] }> {
  const sandbox = onMocksOnly(open);
  const found = new Map<string, { fault: Fault; place: Place }>();
  const { covered, firsts, turns, isComplete } = await walk(sandbox, bounds, (place, turns) => {
    onProgress?.(turns);
    for (const fault of faultsAt(sandbox.bot, place)) {
      const known = found.get(keyOf(fault));
      if (!known || place.depth < known.place.depth) found.set(keyOf(fault), { fault, place });
    }
  });

  const discoveries: Discovery[] = [];
  for (const { fault, place } of found.values()) {
    const shortest =
      discoveries.length < MOST_SHORTENED ? await shorten(sandbox, place, fault, bounds.seed) : place;
    discoveries.push(await describe(sandbox, shortest, fault));
  }
  const coverage = coverageOf([sandbox.bot], covered);
  const unreached = [
    ...coverage.dialogues.missed.map(({ name, source }) => ({
      message: `The dialogue "${name}" never answered.`,
      source,
    })),
    ...coverage.rules.missed.map(({ name, source }) => ({
      message: `The rule "${name}" never fired.`,
      source,
    })),
  ].map((missed): Discovery => ({ kind: 'unreached-rule', ...missed, conversation: [], why: [] }));
  return {
    discoveries: [...discoveries, ...unreached],
    coverage,
    turns,
    isComplete,
    tests: testsOf(sandbox, firsts),
  };
}

function keyOf({ kind, key }: Fault): string {
  return `${kind} ${key}`;
}

/** Leaves out each earlier turn without which the fault still shows. */
async function shorten(sandbox: Sandbox, place: Place, fault: Fault, seed: number): Promise<Place> {
  let shortest = place;
  for (let at = place.depth - 1; at > 0; at--) {
    const moves = pathTo(shortest).filter((_, position) => position !== at);
    const end = await playAll(sandbox, moves, seed);
    if (end && faultsAt(sandbox.bot, end).some((each) => keyOf(each) === keyOf(fault))) shortest = end;
  }
  return shortest;
}

/** Undefined if the conversation does not take one of the moves. */
async function playAll(sandbox: Sandbox, moves: readonly Move[], seed: number): Promise<Place | undefined> {
  let place: Place | undefined;
  try {
    for (const move of moves) place = await step(sandbox, place, move, seed);
    return place;
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

async function describe(
  { bot }: Sandbox,
  place: Place,
  { kind, message, source }: Fault,
): Promise<Discovery> {
  const silence =
    kind === 'silent-turn' || kind === 'dead-quick-reply'
      ? whySilent(await place.scene.explain())
      : undefined;
  return {
    kind,
    message,
    source: source ?? silence?.source ?? { file: bot.file, path: [] },
    conversation: pathTo(place).map(({ stimulus, scenario }) => ({ stimulus, scenario })),
    why: silence ? [silence] : [],
  };
}

/** A test for each way to something new, unless a longer one passes through it. None expects a fault. */
function testsOf({ bot }: Sandbox, firsts: readonly Place[]): TestCase[] {
  const sound = firsts.filter((place) => pathTo(place).every((each) => faultsAt(bot, each).length === 0));
  const passedThrough = new Set(sound.flatMap((place) => pathTo(place).slice(0, -1)));
  return sound
    .filter((place) => !passedThrough.has(place))
    .map((place) => {
      const turns = pathTo(place).map(playedAt);
      const inputs = turns.flatMap(({ stimulus }) => (stimulus.kind === 'say' ? [stimulus.input] : []));
      const name = [inputs.slice(-3).join(' → ') || 'greets', place.scenario && `(${place.scenario})`]
        .filter(Boolean)
        .join(' ');
      return testOf({ name }, turns);
    });
}

function playedAt({ stimulus, scenario, scene }: Place): PlayedTurn {
  const { turn, memory } = scene;
  return {
    stimulus,
    scenario,
    ...speechOf(turn),
    ...toolCallsOf(scene),
    actions: turn.fields.actions ?? [],
    state: memory.state,
  };
}
