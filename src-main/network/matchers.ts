// A route's `match`, as a list of demands that each say what they expected and what they found.
import type { MockRoute } from '#shared/documents/mocks';
import { printValue } from '#shared/values/print';
import { isList, isMap, isNumber, toNumber, toValue, type Value } from '#shared/values/value';
import { writeJson } from '#shared/values/write-json';
import type { RequestParts } from './request-parts';
import { matchesWildcards } from './url-pattern';

/** Why a mock did not answer. `found` comes from the request as it is shown. */
export interface Mismatch {
  readonly part: 'url' | 'method' | 'query' | 'header' | 'body' | 'scenario';
  /** Of the parameter, header or field. */
  readonly name?: string;
  /** Undefined stands for absence, in both. */
  readonly expected: string | undefined;
  readonly found: string | undefined;
}

export type Demand = (request: RequestParts) => Mismatch | undefined;

export function demandsOf({ match: { query = {}, headers = {}, body } = {} }: MockRoute): Demand[] {
  return [
    ...Object.entries(query).map(([name, pattern]): Demand => (request) => {
      const found = request.query.filter(([other]) => other === name);
      return compareNamed('query', name, pattern, found);
    }),
    ...Object.entries(headers).map(([name, pattern]): Demand => (request) => {
      const found = request.headers.filter(([other]) => other.toLowerCase() === name.toLowerCase());
      return compareNamed('header', name, pattern, found);
    }),
    ...(body === undefined ? [] : bodyDemands(toValue(body))),
  ];
}

function compareNamed(
  part: Mismatch['part'],
  name: string,
  pattern: string | null,
  pairs: RequestParts['query'],
): Mismatch | undefined {
  const values = pairs.map(([, value]) => value);
  const holds =
    pattern === null ? values.length === 0 : values.some((value) => matchesWildcards(pattern, value));
  const found = values.length > 0 ? values.join(', ') : undefined;
  return holds ? undefined : { part, name, expected: pattern ?? undefined, found };
}

function bodyDemands(wanted: Value): Demand[] {
  if (typeof wanted !== 'string') return fieldDemands(wanted, undefined, ({ json }) => json);
  return [
    ({ text }) =>
      matchesWildcards(wanted, text)
        ? undefined
        : { part: 'body', expected: wanted, found: text || undefined },
  ];
}

function fieldDemands(
  wanted: Value,
  name: string | undefined,
  read: (request: RequestParts) => Value | undefined,
): Demand[] {
  const own: Demand = (request) => {
    const found = read(request) ?? null;
    if (fits(wanted, found)) return undefined;
    const whole = name === undefined ? request.text || undefined : describe(found);
    return { part: 'body', name, expected: describe(wanted), found: whole };
  };
  const items = isMap(wanted) || isList(wanted) ? [...wanted.entries()] : [];
  const inner = items.flatMap(([key, item]) =>
    fieldDemands(item, name === undefined ? String(key) : `${name}.${key}`, (request) => {
      const outer = read(request);
      return isMap(outer) ? outer.get(String(key)) : isList(outer) ? outer[Number(key)] : undefined;
    }),
  );
  return [own, ...inner];
}

/** Looks at one level only. An object may have more fields, and `2` fits `2.0`. */
function fits(wanted: Value, found: Value): boolean {
  if (wanted === null || found === null) return wanted === found;
  if (isMap(wanted)) return isMap(found);
  if (isList(wanted)) return isList(found) && found.length === wanted.length;
  if (typeof wanted === 'string') return matchesWildcards(wanted, describe(found) ?? '');
  if (typeof wanted === 'bigint') return wanted === found;
  return isNumber(wanted) && isNumber(found) ? toNumber(wanted) === toNumber(found) : wanted === found;
}

function describe(value: Value): string | undefined {
  if (value === null) return undefined;
  return isMap(value) || isList(value) ? writeJson(value) : printValue(value);
}
