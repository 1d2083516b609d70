import { percentDecode } from '#main/engine/http/percent-encoding';
import type { HttpRequest } from '#shared/conversation/http';
import { readValue } from '#shared/values/read-json';
import type { Value } from '#shared/values/value';

type Pairs = readonly (readonly [name: string, value: string])[];

/** A request as matchers and templates read it. */
export interface RequestParts {
  readonly path: string;
  /** Decoded, and with a repeated name each time. */
  readonly query: Pairs;
  readonly headers: Pairs;
  readonly text: string;
  /** Undefined unless the body is JSON. */
  readonly json: Value | undefined;
}

/** Does without `URL`, which cannot read a host that is a secret's reference. */
export function partsOf({ url, headers, body = '' }: HttpRequest): RequestParts {
  const [, path, query = ''] = /^(?:[a-z]+:\/\/)?(?:\$\{[^}]*\}|[^/?#])*([^?#]*)\??([^#]*)/i.exec(url) ?? [];
  return { path: path || '/', query: readPairs(query), headers, text: body, json: readValue(body).value };
}

function readPairs(query: string): Pairs {
  return query
    .split('&')
    .filter((pair) => pair !== '')
    .map((pair) => {
      const [name = '', ...value] = pair.replaceAll('+', ' ').split('=');
      return [percentDecode(name), percentDecode(value.join('='))];
    });
}
