import { legible } from '#shared/conversation/said';
import type { JsonPath } from '#shared/problems/source';
import type { Expectation, RequestPattern, ToolPattern } from '#shared/testing/test-file';
import { toValue } from '#shared/values/value';
import { writeJson } from '#shared/values/write-json';
import { matchesPart, matchesRequest, matchesToolCall, matchesValue, matchesWhole } from './patterns';
import type { Observation } from './performer';
import { compileSchema } from './reply-schema';
import { patternOf, type ToolCalls } from './tool-calls';

export type Fact = 'says' | 'offers' | 'actions' | 'rules' | 'requests' | 'tools' | 'awaits';

/** An assertion that does not hold. */
export interface Miss {
  /** From the step's `expect`. */
  readonly path: JsonPath;
  readonly about: Fact | 'properties' | 'state' | 'schema';
  /** The text, name or pattern in question. */
  readonly wanted?: string;
  readonly isUnwanted?: boolean;
  readonly expected: string;
  readonly found: string;
}

interface FactReader {
  /** Completes "expected: the bot …". */
  readonly verb: string;
  /** What the turn had. */
  list(seen: Observation): readonly unknown[];
  has(seen: Observation, wanted: unknown): boolean;
}

const FACTS: Readonly<Record<Fact, FactReader>> = {
  says: {
    verb: 'says',
    list: ({ says }) => says.map(legible),
    has: (seen, wanted) =>
      [seen, ...seen.otherDraws].some(({ says }) => says.some((text) => matchesPart(wanted as string, text))),
  },
  offers: {
    verb: 'offers',
    list: ({ offers }) => offers,
    has: (seen, wanted) =>
      [seen, ...seen.otherDraws].some(({ offers }) =>
        offers.some((text) => matchesWhole(wanted as string, text)),
      ),
  },
  actions: {
    verb: 'emits',
    list: ({ actions }) => actions,
    has: ({ actions }, wanted) => actions.includes(wanted as string),
  },
  rules: {
    verb: 'fires',
    list: ({ rules }) => rules,
    has: ({ rules }, wanted) => rules.includes(wanted as string),
  },
  requests: {
    verb: 'requests',
    list: ({ requests }) => requests.map(({ method, url, body }) => ({ method, url, body })),
    has: ({ requests }, wanted) =>
      requests.some((request) => matchesRequest(wanted as RequestPattern, request)),
  },
  tools: toolFact('calls', 'tools'),
  awaits: toolFact('awaits approval of', 'awaits'),
};

function toolFact(verb: string, which: keyof ToolCalls): FactReader {
  return {
    verb,
    list: (seen) => seen[which].map(patternOf),
    has: (seen, wanted) => seen[which].some((call) => matchesToolCall(wanted as ToolPattern, call)),
  };
}

export async function missesOf(expectation: Expectation, seen: Observation): Promise<Miss[]> {
  const { not = {} } = expectation;
  const misses = [
    ...stateMisses(expectation, seen),
    ...(Object.keys(FACTS) as Fact[]).flatMap((fact) => [
      ...factMisses(fact, expectation[fact], seen, false),
      ...factMisses(fact, not[fact], seen, true),
    ]),
    ...(await schemaMisses(expectation, seen)),
    ...propertyMisses(expectation, seen),
  ];
  // A turn that failed misses everything else for that one reason.
  return seen.state === 'ERROR' && misses[0]?.about === 'state' ? misses.slice(0, 1) : misses;
}

function stateMisses({ state, not }: Expectation, seen: Observation): Miss[] {
  const found = seen.failure ? `the turn failed: ${seen.failure.message}` : `the state is ${seen.state}`;
  if (state && state !== seen.state)
    return [{ path: ['state'], about: 'state', expected: `the state is ${state}`, found }];
  if (not?.state === seen.state)
    return [{ path: ['not', 'state'], about: 'state', expected: `the state is not ${seen.state}`, found }];
  return !state && seen.state === 'ERROR'
    ? [{ path: [], about: 'state', expected: 'the turn does not fail', found }]
    : [];
}

async function schemaMisses({ schema }: Expectation, { says }: Observation): Promise<Miss[]> {
  if (!schema) return [];
  const reply = says.at(-1) ?? '';
  const check = await compileSchema(schema, { isStrict: true });
  const faults = check(reply);
  if (faults.length === 0) return [];
  const found = `${faults.join('; ')}, in ${legible(reply) || 'silence'}`;
  return [{ path: ['schema'], about: 'schema', expected: 'the reply fits the schema', found }];
}

function factMisses(about: Fact, written: unknown, seen: Observation, isUnwanted: boolean): Miss[] {
  if (written === undefined) return [];
  const { verb, list, has } = FACTS[about];
  const path = isUnwanted ? ['not', about] : [about];
  const had = list(seen);
  const found = `it ${verb} ${had.length > 0 ? had.map(writeJson).join(', ') : 'nothing'}`;

  if (Array.isArray(written) && written.length === 0) {
    const expected = `it ${verb} ${isUnwanted ? 'something' : 'nothing'}`;
    return had.length > 0 === isUnwanted ? [] : [{ path, about, expected, found }];
  }
  return [written].flat().flatMap((wanted: unknown, at): Miss[] => {
    if (has(seen, wanted) !== isUnwanted) return [];
    const expected = `it ${isUnwanted ? `never ${verb}` : verb} ${writeJson(wanted)}`;
    const text = typeof wanted === 'string' ? wanted : undefined;
    return [
      {
        path: Array.isArray(written) ? [...path, at] : path,
        about,
        wanted: text,
        isUnwanted,
        expected,
        found,
      },
    ];
  });
}

function propertyMisses(
  { properties = {}, not: { properties: unwanted = {} } = {} }: Expectation,
  seen: Observation,
): Miss[] {
  const describe = (name: string, value: unknown): string =>
    `${name} is ${value == null ? 'not set' : writeJson(value)}`;
  const miss = (path: JsonPath, name: string, expected: string): Miss => ({
    path,
    about: 'properties',
    wanted: name,
    expected,
    found: describe(name, seen.properties.get(name)),
  });
  const holds = ([name, value]: [string, unknown]): boolean =>
    matchesValue(toValue(value), seen.properties.get(name));

  const misses = Object.entries(properties)
    .filter((entry) => !holds(entry))
    .map(([name, value]) => miss(['properties', name], name, describe(name, value)));
  if (typeof unwanted === 'string' || Array.isArray(unwanted)) {
    const set = [unwanted].flat().filter((name) => seen.properties.has(name));
    return [...misses, ...set.map((name) => miss(['not', 'properties'], name, describe(name, null)))];
  }
  const had = Object.entries(unwanted).filter(holds);
  return [
    ...misses,
    ...had.map(([name, value]) =>
      miss(['not', 'properties', name], name, `${name} is not ${writeJson(value)}`),
    ),
  ];
}
