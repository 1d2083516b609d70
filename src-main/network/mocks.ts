import type { HttpCall } from '#main/engine/world';
import type { Document } from '#shared/documents/kinds';
import type { MockRoute } from '#shared/documents/mocks';
import { demandsOf, type Demand, type Mismatch } from './matchers';
import { partsOf, type RequestParts } from './request-parts';
import { comparableUrl, compileUrlPattern, type UrlPattern } from './url-pattern';

export { mockReply } from './mock-reply';

export interface Mock {
  readonly file: string;
  /** Its place in the file's `routes`. */
  readonly position: number;
  readonly route: MockRoute;
  readonly matchesUrl: UrlPattern;
  readonly demands: readonly Demand[];
}

export interface Miss {
  readonly mock: Mock;
  readonly mismatch: Mismatch;
}

export interface MockSearch {
  readonly answer: Mock | undefined;
  /** The mocks that were tried in vain, in order, and then those that would answer in another scenario. */
  readonly misses: readonly Miss[];
}

type Question = Pick<HttpCall, 'request' | 'shown'>;

const compiled = new WeakMap<readonly Document<'mocks'>[], readonly Mock[]>();

/** Names compare by code unit, the same in every locale. */
export function inNameOrder(documents: readonly Document<'mocks'>[]): Document<'mocks'>[] {
  return [...documents].sort((left, right) => (left.file < right.file ? -1 : 1));
}

/** All routes, in the order in which they are tried. */
export function listMocks(documents: readonly Document<'mocks'>[]): readonly Mock[] {
  let mocks = compiled.get(documents);
  if (!mocks) {
    mocks = inNameOrder(documents).flatMap(({ file, content }) =>
      content.routes.map((route, position) => ({
        file,
        position,
        route,
        matchesUrl: compileUrlPattern(route.url),
        demands: demandsOf(route),
      })),
    );
    compiled.set(documents, mocks);
  }
  return mocks;
}

/** In the order of their first mocks. */
export function listScenarios(documents: readonly Document<'mocks'>[]): string[] {
  const mocks = inNameOrder(documents).flatMap(({ content }) => [
    ...content.routes,
    ...(content.models ?? []),
    ...(content.mcpServers ?? []).flatMap(({ tools }) => tools),
  ]);
  return [...new Set(mocks.flatMap(({ scenario }) => scenario || []))];
}

export function findMock(
  documents: readonly Document<'mocks'>[],
  question: Question,
  scenario?: string,
): MockSearch {
  const mocks = listMocks(documents);
  const compare = comparer(question);
  const chosen = scenario ? mocks.filter(({ route }) => route.scenario === scenario) : [];
  const misses: Miss[] = [];
  for (const mock of [...chosen, ...mocks.filter(({ route }) => !route.scenario)]) {
    const mismatch = compare(mock);
    if (!mismatch) return { answer: mock, misses };
    misses.push({ mock, mismatch });
  }
  for (const mock of mocks) {
    const expected = mock.route.scenario;
    if (expected && expected !== scenario && !compare(mock))
      misses.push({ mock, mismatch: { part: 'scenario', expected, found: scenario } });
  }
  return { answer: undefined, misses };
}

/** A secret matches by its reference and by its value, but only the reference is ever reported. */
function comparer({ request, shown }: Question): (mock: Mock) => Mismatch | undefined {
  const urls = [...new Set([shown.url, request.url])].map(comparableUrl);
  let shownParts: RequestParts | undefined;
  let realParts: RequestParts | undefined;

  return ({ route, matchesUrl, demands }) => {
    if (!urls.some(matchesUrl)) return { part: 'url', expected: route.url, found: shown.url };
    const method = route.method?.trim().toUpperCase();
    if (method && method !== '*' && method !== shown.method) {
      return { part: 'method', expected: method, found: shown.method };
    }
    for (const demand of demands) {
      const mismatch = demand((shownParts ??= partsOf(shown)));
      if (mismatch && demand((realParts ??= partsOf(request)))) return mismatch;
    }
    return undefined;
  };
}
