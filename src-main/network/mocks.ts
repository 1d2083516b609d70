import { headerValue } from '#main/engine/http/headers';
import type { HttpCall } from '#main/engine/world';
import type { HttpHeaders, HttpReply } from '#shared/conversation/http';
import type { Document } from '#shared/documents/kinds';
import type { MockRoute } from '#shared/documents/mocks';
import { writeJson } from '#shared/values/write-json';
import { comparableUrl, compileUrlPattern, type UrlPattern } from './url-pattern';

export interface Mock {
  readonly file: string;
  /** Its place in the file's `routes`. */
  readonly position: number;
  readonly route: MockRoute;
  readonly matchesUrl: UrlPattern;
}

/** Why a mock did not answer. `found` comes from the request as it is shown. */
export interface Mismatch {
  readonly part: 'url' | 'method';
  readonly expected: string;
  readonly found: string;
}

export interface MockSearch {
  readonly answer: Mock | undefined;
  /** The mocks that were tried in vain, in order. */
  readonly misses: readonly { readonly mock: Mock; readonly mismatch: Mismatch }[];
}

type Question = Pick<HttpCall, 'request' | 'shown'>;

const compiled = new WeakMap<readonly Document<'mocks'>[], readonly Mock[]>();

/** All routes, in the order in which they are tried. Names compare by code unit, the same in every locale. */
export function listMocks(documents: readonly Document<'mocks'>[]): readonly Mock[] {
  let mocks = compiled.get(documents);
  if (!mocks) {
    mocks = [...documents]
      .sort((left, right) => (left.file < right.file ? -1 : 1))
      .flatMap(({ file, content }) =>
        content.routes.map((route, position) => ({
          file,
          position,
          route,
          matchesUrl: compileUrlPattern(route.url),
        })),
      );
    compiled.set(documents, mocks);
  }
  return mocks;
}

export function findMock(
  documents: readonly Document<'mocks'>[],
  { request, shown }: Question,
  scenario?: string,
): MockSearch {
  const urls = [...new Set([shown.url, request.url])].map(comparableUrl);

  function compare({ route, matchesUrl }: Mock): Mismatch | undefined {
    if (!urls.some(matchesUrl)) return { part: 'url', expected: route.url, found: shown.url };
    const method = route.method?.trim().toUpperCase();
    if (method && method !== '*' && method !== shown.method) {
      return { part: 'method', expected: method, found: shown.method };
    }
    return undefined;
  }

  const misses = [];
  for (const mock of inScenario(listMocks(documents), scenario)) {
    const mismatch = compare(mock);
    if (!mismatch) return { answer: mock, misses };
    misses.push({ mock, mismatch });
  }
  return { answer: undefined, misses };
}

function inScenario(mocks: readonly Mock[], scenario: string | undefined): Mock[] {
  const always = mocks.filter(({ route }) => !route.scenario);
  return scenario ? [...mocks.filter(({ route }) => route.scenario === scenario), ...always] : always;
}

export function mockReply({ status, headers: written, body }: MockRoute, method: string): HttpReply {
  const headers: HttpHeaders = Object.entries(written).flatMap(([name, values]) =>
    [values].flat().map((value) => [name, value] as const),
  );
  if (body === undefined) return { kind: 'reply', status, headers, body: '' };

  const [type, text] =
    typeof body === 'string' ? ['text/plain', body] : ['application/json', writeJson(body)];
  const hasType = headerValue(headers, 'Content-Type') !== undefined;
  return {
    kind: 'reply',
    status,
    headers: hasType ? headers : [['Content-Type', type], ...headers],
    body: method === 'HEAD' ? '' : text,
  };
}
