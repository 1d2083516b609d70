import { seededRandom } from '#main/conversations/random';
import { topicProperty } from '#main/dialogues/choice';
import { generationsOf } from '#main/dialogues/origins';
import { findMock, listScenarios } from '#main/network/mocks';
import { mentionsOf } from '#main/outline/mentions';
import type { HttpExchange } from '#shared/conversation/http';
import { offerOf } from '#shared/conversation/said';
import type { Stimulus } from '#shared/conversation/stimulus';
import type { Move } from '#shared/testing/exploration';
import { pack } from '#shared/values/pack';
import { coveredBy } from '../coverage';
import { emptyBackdrop, perform, type Sandbox, type Scene } from '../sandbox';
import { inputsByDialogue } from './dialogue-moves';
import { message, movesByRule } from './moves';
import { GIBBERISH, phrasebookOf } from './phrasebook';

/** A turn of the walk, and the way to it. */
export interface Place extends Move {
  readonly scene: Scene;
  readonly parent: Place | undefined;
  readonly depth: number;
}

export interface Bounds {
  readonly seed: number;
  readonly turns: number;
  readonly depth: number;
  readonly seconds: number;
  readonly signal?: AbortSignal;
}

export interface Walk {
  readonly covered: ReadonlySet<string>;
  /** The places that each covered something first. */
  readonly firsts: readonly Place[];
  readonly turns: number;
  /** False if a bound ended it with moves still untried. */
  readonly isComplete: boolean;
}

const START: Stimulus = { kind: 'start', context: new Map() };
const VERDICTS: readonly Stimulus[] = [
  { kind: 'resume', verdict: 'APPROVED' },
  { kind: 'resume', verdict: 'REJECTED' },
];
/** Counts are not part of a state, so a move is repeated this often to reach what waits for a second or third time. */
const MOST_REPEATS = 4;
const TURNS_BETWEEN_PAUSES = 50;

export async function step(
  sandbox: Sandbox,
  parent: Place | undefined,
  move: Move,
  seed: number,
): Promise<Place> {
  const scene = await perform(
    sandbox,
    { ...(parent?.scene ?? emptyBackdrop(seed)), scenario: move.scenario },
    move.stimulus,
  );
  return {
    stimulus: move.stimulus,
    scenario: move.scenario,
    scene,
    parent,
    depth: parent ? parent.depth + 1 : 0,
  };
}

export function pathTo(place: Place): Place[] {
  return place.parent ? [...pathTo(place.parent), place] : [place];
}

/**
 * Talks to the bot from every state that it has not seen yet, the nearest first. The promising moves come first for
 * all states: quick replies, and what rules that have not fired ask for. Everything else takes what time is left.
 */
export async function walk(
  sandbox: Sandbox,
  bounds: Bounds,
  onPlace: (place: Place, turns: number) => void,
): Promise<Walk> {
  const { bot, network } = sandbox;
  const phrasebook = phrasebookOf(bot, seededRandom(bounds.seed));
  const byDialogue = [...inputsByDialogue(bot)].map(([key, inputs]) => [key, inputs.map(message)] as const);
  const byRule = [...movesByRule(bot, phrasebook), ...byDialogue];
  const everything = [...byRule.flatMap(([, moves]) => moves), ...phrasebook.spellings.map(message)];
  const scenarios = listScenarios(network.mocks());
  const stateOf = stateReader(sandbox);
  const deadline = performance.now() + bounds.seconds * 1000;

  const [covered, states] = [new Set<string>(), new Set<string>()];
  const [firsts, fresh, visited]: [Place[], Place[], Place[]] = [[], [], []];
  const tried = new WeakMap<Place, Set<string>>();
  let turns = 0;
  const isOver = (): boolean =>
    turns >= bounds.turns || performance.now() > deadline || Boolean(bounds.signal?.aborted);

  async function visit(parent: Place | undefined, move: Move): Promise<void> {
    const place = await step(sandbox, parent, move, bounds.seed);
    if (++turns % TURNS_BETWEEN_PAUSES === 0) await new Promise(setImmediate);
    onPlace(place, turns);

    const known = covered.size;
    for (const key of coveredBy(place.scene.trace)) covered.add(key);
    const isFirst = covered.size > known;
    const isNewState = states.size < states.add(stateOf(place)).size;
    if (isFirst) firsts.push(place);
    if ((isFirst || isNewState) && place.depth < bounds.depth) fresh.push(place);
    for (const scenario of move.scenario === undefined ? scenarios : []) {
      const answers = ({ request }: HttpExchange): boolean =>
        findMock(network.mocks(), { request, shown: request }, scenario).answer?.route.scenario === scenario;
      if (place.scene.exchanges.some(answers)) await visit(parent, { ...move, scenario });
    }
  }

  async function tryAll(place: Place, stimuli: Iterable<Stimulus>): Promise<void> {
    const done = tried.get(place) ?? new Set();
    tried.set(place, done);
    for (const stimulus of stimuli) {
      if (isOver()) return;
      if (done.size < done.add(pack(stimulus)).size) await visit(place, { stimulus, scenario: undefined });
    }
  }

  function* promising(place: Place): Generator<Stimulus> {
    const { memory, turn, remembered } = place.scene;
    if (memory.state === 'AWAITING_HUMAN') return yield* VERDICTS;
    if (remembered.length > 0) yield START;
    if (memory.state === 'ENDED') return;
    yield* (turn.fields.quickReplies ?? []).map(offerOf).map(message);
    yield message(GIBBERISH);
    if (place.stimulus.kind === 'say') yield place.stimulus;
    for (const [rule, moves] of byRule) if (!covered.has(rule)) yield* moves;
    if (!place.parent) yield* everything;
  }

  await visit(undefined, { stimulus: START, scenario: undefined });
  for (let broadened = 0; !isOver();) {
    const place = fresh[visited.length];
    const older = visited[broadened];
    if (place) {
      visited.push(place);
      await tryAll(place, promising(place));
    } else if (older) {
      broadened++;
      if (['READY', 'ERROR'].includes(older.scene.memory.state)) await tryAll(older, everything);
    } else {
      return { covered, firsts, turns, isComplete: true };
    }
  }
  return { covered, firsts, turns, isComplete: false };
}

/** Two places are the same state if the rules can hardly tell them apart. */
function stateReader({ bot }: Sandbox): (place: Place) => string {
  const tested = new Set(
    [...bot.documents.values()]
      .filter(({ kind }) => kind === 'rules')
      .flatMap(mentionsOf)
      .flatMap(({ kind, name }) => (kind === 'property' ? [name] : [])),
  );
  for (const { compiled } of generationsOf(bot)) tested.add(topicProperty(compiled.plan));
  return (place) => {
    const { memory, turn } = place.scene;
    const properties = [...memory.properties]
      .filter(([name]) => tested.has(name))
      .map(([name, { value }]) => [name, value]);
    let repeats = 0;
    for (let at = place; at.parent?.stimulus === at.stimulus && repeats < MOST_REPEATS; at = at.parent)
      repeats++;
    return pack([
      memory.state,
      turn.fields.actions,
      turn.fields.quickReplies?.map(offerOf),
      properties.sort(),
      repeats,
    ]);
  };
}
