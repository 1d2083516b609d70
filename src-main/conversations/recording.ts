// A turn runs in a live world that writes down its answers, and replays in one that reads them back.
import { setTimeout as sleep } from 'node:timers/promises';
import type { HttpCall, Remembered, SecretName, World } from '#main/engine/world';
import type { HttpExchange, HttpOutcome } from '#shared/conversation/http';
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

/** All that a turn learnt from outside. */
export interface Recording {
  readonly time: number;
  readonly seed: number;
  readonly values: ServerValues;
  /** Requests that the turn did not wait for arrive here after it has ended. */
  readonly exchanges: HttpExchange[];
  readonly recalled: Remembered[];
  /** The secrets that existed when asked for. Their values are never recorded. */
  readonly secrets: SecretName[];
  /** Which uses of regular expressions, counted from 0, ran out of time. */
  readonly slowMatches: number[];
}

/** The part of the world that reaches beyond the process. */
export type Outside = Pick<World, 'send' | 'detach' | 'secret' | 'storeSecret' | 'recall' | 'remember'>;

const NO_VALUES: ValueMap = new Map();
const REPLAYED_SECRET = 'secret';

export function newRecording(seed: number, values: ServerValues): Recording {
  return { time: Date.now(), seed, values, exchanges: [], recalled: [], secrets: [], slowMatches: [] };
}

export function liveWorld(recording: Recording, outside: Outside): World {
  let matches = 0;
  return {
    ...fixedPart(recording),
    ...outside,
    sleep,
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
  };
}

/** Sends nothing, stores nothing and never waits. */
export function replayWorld(recording: Recording): World {
  const unused = [...recording.exchanges];
  let matches = 0;
  return {
    ...fixedPart(recording),
    sleep: () => Promise.resolve(),
    limitRegex: (work) => (recording.slowMatches.includes(matches++) ? undefined : limitRegex(work)),
    send: (call) => Promise.resolve(takeOutcome(unused, call)),
    detach: () => undefined,
    secret: ({ tenant, key }) =>
      recording.secrets.some((name) => name.tenant === tenant && name.key === key)
        ? REPLAYED_SECRET
        : undefined,
    storeSecret: () => undefined,
    recall: () => recording.recalled,
    remember: () => undefined,
  };
}

function fixedPart({ time, seed, values }: Recording): Omit<World, keyof Outside | 'sleep' | 'limitRegex'> {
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

function takeOutcome(unused: HttpExchange[], { shown }: HttpCall): HttpOutcome {
  const at = unused.findIndex(
    ({ request }) =>
      request.method === shown.method && request.url === shown.url && request.body === shown.body,
  );
  const message = `${shown.method} ${shown.url} was not sent when this turn ran, so a replay has no reply to it.`;
  return (
    (at < 0 ? undefined : unused.splice(at, 1)[0]?.outcome) ?? {
      kind: 'failure',
      cause: 'unrecorded',
      message,
    }
  );
}
