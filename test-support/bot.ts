// Runs the engine alone: inline documents in, turns and traces out.
import { limitRegex } from '#main/conversations/regex-limit';
import { seededRandom } from '#main/conversations/random';
import { checkDocument, compileBot, type Bot } from '#main/engine/compile/bot';
import { advance, type Outcome } from '#main/engine/turn/advance';
import { Turn } from '#main/engine/turn/turn';
import type { World } from '#main/engine/world';
import { EMPTY_MEMORY, type Context, type TurnMemory } from '#shared/conversation/memory';
import type { Stimulus } from '#shared/conversation/stimulus';
import { KINDS, kindOf, type Document } from '#shared/documents/kinds';
import { validate } from '#shared/documents/validate';
import type { Finding } from '#shared/problems/problem';
import type { TraceEvent } from '#shared/trace/trace';
import { readJson } from '#shared/values/read-json';
import { isMap, toValue } from '#shared/values/value';
import { writeJson } from '#shared/values/write-json';
import { projectFiles } from './documents';

export { parserStep, projectFiles, step } from './documents';

const PARTICIPANTS = { conversationId: 'conversation', userId: 'user', agentId: 'agent', agentVersion: 1 };

/** Compiles one workflow. A document is plain data, or JSON text where numbers must be exact. */
export function compile(
  steps: object[],
  documents: Record<string, unknown> = {},
): { bot: Bot | undefined; findings: Finding[] } {
  const findings: Finding[] = [];
  const found = new Map<string, Document | 'broken'>();
  for (const [file, data] of Object.entries(projectFiles(steps, documents))) {
    const kind = kindOf(file);
    if (!kind) throw new Error(`${file} is in no folder of documents`);
    const json = readJson(typeof data === 'string' ? data : writeJson(data)).value;
    const { value, findings: misfits } = validate(KINDS[kind].schema, json, { file, path: [] });
    const document = value === undefined ? undefined : ({ kind, file, content: value } as Document);
    findings.push(...misfits, ...(document ? checkDocument(document) : []));
    found.set(file, document ?? 'broken');
  }
  const compiled = compileBot(found.get('agents/main.json') as Document<'agent'>, (file) => found.get(file));
  return { bot: compiled.bot, findings: [...findings, ...compiled.findings] };
}

export function testWorld(overrides: Partial<World> = {}): World {
  const secrets = new Map<string, string>();
  return {
    time: 0,
    stopwatch: () => 0,
    random: seededRandom(1),
    limitRegex,
    send: () => Promise.resolve({ kind: 'failure', cause: 'blocked', message: 'The test has no network.' }),
    sleep: () => Promise.resolve(),
    detach: () => undefined,
    variables: () => new Map(),
    snippets: () => new Map(),
    agentsWithSkill: () => [],
    deploymentEnvironment: () => 'development',
    secret: ({ tenant, key }) => secrets.get(`${tenant}/${key}`),
    storeSecret: ({ tenant, key }, value) => void secrets.set(`${tenant}/${key}`, value),
    recall: () => [],
    remember: () => undefined,
    facts: () => [],
    changeFact: () => undefined,
    findAgent: () => undefined,
    waited: () => 0,
    borrowResult: () => undefined,
    ...overrides,
  };
}

/** An opening turn inside a step, for code that takes a Turn. Its events are in `turn.tracer.trace`. */
export function emptyTurn(world: Partial<World> = {}): Turn {
  const turn = new Turn(EMPTY_MEMORY, { participants: PARTICIPANTS, world: testWorld(world) });
  turn.tracer.begin('test', { file: 'workflows/main.json', path: [] });
  return turn;
}

/** Context from plain values: a text has the type `string`, anything else `object`. */
export function contextOf(values: Record<string, unknown>): Context {
  return new Map(
    Object.entries(values).map(([key, value]) => [
      key,
      { type: typeof value === 'string' ? 'string' : 'object', value: toValue(value) },
    ]),
  );
}

export interface Played extends Outcome {
  readonly turn: TurnMemory;
  /** The texts that the bot said. */
  readonly says: unknown[];
  readonly events: TraceEvent[];
}

export interface Talk {
  readonly opening: Played;
  say(input: string, context?: Record<string, unknown>): Promise<Played>;
  apply(stimulus: Stimulus): Promise<Played>;
  /** Sets the clock for the turns that follow. */
  setTime(time: number): void;
}

/** Compiles one workflow and starts a conversation with it. */
export async function talkTo(
  steps: object[],
  documents: Record<string, unknown> = {},
  options: { world?: Partial<World>; exhaustive?: boolean; context?: Record<string, unknown> } = {},
): Promise<Talk> {
  const { bot, findings } = compile(steps, documents);
  if (!bot) throw new Error(`The bot is refused: ${JSON.stringify(findings, null, 2)}`);
  const setting = {
    participants: PARTICIPANTS,
    world: testWorld(options.world),
    exhaustive: options.exhaustive,
  };
  let memory = EMPTY_MEMORY;

  const apply = async (stimulus: Stimulus): Promise<Played> => {
    const outcome = await advance(bot, memory, stimulus, setting);
    memory = outcome.memory;
    const turn = memory.history?.turn as TurnMemory;
    const says = (turn.fields.output ?? []).map((item) => (isMap(item) ? item.get('text') : item));
    return { ...outcome, turn, says, events: outcome.trace.steps.flatMap(({ events }) => events) };
  };
  return {
    opening: await apply({ kind: 'start', context: contextOf(options.context ?? {}) }),
    say: (input, context = {}) => apply({ kind: 'say', input, context: contextOf(context) }),
    apply,
    setTime: (time) => void (setting.world = { ...setting.world, time }),
  };
}
