// A turn runs in a live world that writes down its answers, and replays in one that reads them back.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Fact, FactChange, Remembered, SecretName, World } from '#main/engine/world';
import type { HttpExchange, HttpOutcome, HttpRequest } from '#shared/conversation/http';
import type { Participants } from '#shared/conversation/stimulus';
import type { RecordedEdit } from '#shared/conversation/stops';
import type { ValueMap } from '#shared/values/value';
import { seededRandom } from './random';
import { limitRegex } from './regex-limit';

/** What a server holds for all its agents. The object keeps its identity until something in it changes. */
export interface ServerValues {
  /** By tenant. */
  readonly variables: ReadonlyMap<string, ValueMap>;
  readonly snippets: ValueMap;
  /** Agent ids by skill in lower case, the most confident first. */
  readonly skills: ReadonlyMap<string, readonly string[]>;
  readonly deploymentEnvironment: string;
}

/** What is settled before a turn begins. */
export interface Premises {
  readonly time: number;
  readonly seed: number;
  readonly values: ServerValues;
  /** As the bot saw them. A fork has an id of its own, and the author can change the user. */
  readonly ids: Pick<Participants, 'conversationId' | 'userId'>;
  readonly edits: readonly RecordedEdit[];
}

/** All that a turn learnt from outside, and what it left there. */
export interface Recording extends Premises {
  /** Requests that the turn did not wait for arrive here after it has ended. */
  readonly exchanges: HttpExchange[];
  /** Replies that an earlier version of the turn got and this one did not ask for. The next one may. */
  readonly spare: HttpExchange[];
  readonly recalled: Remembered[];
  /** What is to go into the user's memory. */
  readonly remembered: Remembered[];
  /** All of the user's memory, if tools or a delegate read it, and what they did to it. */
  readonly facts: Fact[];
  readonly factChanges: FactChange[];
  /** The secrets that existed when asked for. Their values are never recorded. */
  readonly secrets: SecretName[];
  /** Which uses of regular expressions, counted from 0, ran out of time. */
  readonly slowMatches: number[];
  /** How long it had waited, each time that it asked. */
  readonly waits: number[];
  /** Tool results from the caches of other conversations. */
  readonly borrowed: { readonly key: string; readonly text: string }[];
}

/** The part of the world that reaches beyond the process. */
export type Outside = Pick<World, 'send' | 'detach' | 'secret' | 'storeSecret' | 'recall' | 'remember'> &
  Partial<Pick<World, 'sleep' | 'watchReply' | 'waited' | 'borrowResult' | 'facts' | 'findAgent'>>;

const NO_VALUES: ValueMap = new Map();
const REPLAYED_SECRET = 'secret';

/** For a turn outside any conversation, such as a preview. */
export function newRecording(seed: number, values: ServerValues): Recording {
  return recordingOn({ time: Date.now(), seed, values, ids: { conversationId: '', userId: '' }, edits: [] });
}

export function recordingOn({ time, seed, values, ids, edits }: Premises): Recording {
  const answers = { exchanges: [], spare: [], recalled: [], remembered: [], secrets: [], slowMatches: [] };
  return { time, seed, values, ids, edits, ...answers, waits: [], borrowed: [], facts: [], factChanges: [] };
}

export function liveWorld(recording: Recording, outside: Outside): World {
  let matches = 0;
  // Node 20 makes a hidden class for each field that is added after a leading spread, anew in every turn.
  return {
    sleep,
    findAgent: () => undefined,
    ...fixedPart(recording),
    ...outside,
    limitRegex(work) {
      const outcome = limitRegex(work);
      if (!outcome) recording.slowMatches.push(matches);
      matches++;
      return outcome;
    },
    async send(call) {
      const outcome = await outside.send(call);
      recording.exchanges.push({ request: call.shown, outcome });
      return outcome;
    },
    secret(name) {
      const value = outside.secret(name);
      if (value !== undefined) recording.secrets.push(name);
      return value;
    },
    recall(query) {
      const entries = outside.recall(query);
      recording.recalled.push(...entries);
      return entries;
    },
    facts() {
      recording.facts.splice(0, Infinity, ...(outside.facts?.() ?? []));
      return recording.facts;
    },
    changeFact: (change) => void recording.factChanges.push(change),
    waited() {
      const milliseconds = outside.waited?.() ?? 0;
      recording.waits.push(milliseconds);
      return milliseconds;
    },
    borrowResult(key) {
      const text = outside.borrowResult?.(key);
      if (text !== undefined) recording.borrowed.push({ key, text });
      return text;
    },
  };
}

/** Sends nothing, stores nothing and never waits. */
export function replayWorld(recording: Recording): World {
  const unused = [...recording.exchanges];
  const waits = [...recording.waits];
  let matches = 0;
  return {
    ...fixedPart(recording),
    sleep: () => Promise.resolve(),
    limitRegex: (work) => (recording.slowMatches.includes(matches++) ? undefined : limitRegex(work)),
    send: ({ shown }) => Promise.resolve(takeOutcome(unused, shown) ?? unrecorded(shown)),
    detach: () => undefined,
    secret: ({ tenant, key }) =>
      recording.secrets.some((name) => name.tenant === tenant && name.key === key)
        ? REPLAYED_SECRET
        : undefined,
    storeSecret: () => undefined,
    recall: () => recording.recalled,
    remember: () => undefined,
    facts: () => recording.facts,
    changeFact: () => undefined,
    findAgent: () => undefined,
    waited: () => waits.shift() ?? recording.waits.at(-1) ?? 0,
    borrowResult: (key) => recording.borrowed.find((each) => each.key === key)?.text,
  };
}

function fixedPart({
  time,
  seed,
  values,
}: Recording): Omit<World, keyof Outside | 'limitRegex' | 'changeFact'> {
  return {
    time,
    stopwatch: () => performance.now(),
    random: seededRandom(seed),
    variables: (tenant) => values.variables.get(tenant) ?? NO_VALUES,
    snippets: () => values.snippets,
    agentsWithSkill: (skill) => values.skills.get(skill.trim().toLowerCase()) ?? [],
    deploymentEnvironment: () => values.deploymentEnvironment,
  };
}

export function isSameRequest(one: HttpRequest, other: HttpRequest): boolean {
  return one.method === other.method && one.url === other.url && one.body === other.body;
}

/** Takes the first reply to that request out of the list. */
export function takeOutcome(unused: HttpExchange[], request: HttpRequest): HttpOutcome | undefined {
  const at = unused.findIndex((exchange) => isSameRequest(exchange.request, request));
  return at < 0 ? undefined : unused.splice(at, 1)[0]?.outcome;
}

export function unrecorded({ method, url }: HttpRequest): HttpOutcome {
  const message = `${method} ${url} was not sent when this turn ran, so a replay has no reply to it.`;
  return { kind: 'failure', cause: 'unrecorded', message };
}
