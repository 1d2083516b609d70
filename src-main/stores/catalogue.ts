// EDDI's versioned stores, and the kind of file that each one is in a project.
import { relink } from '#main/archive/links';
import { KIND_NAMES, KINDS, type Kind } from '#shared/documents/kinds';
import { readUri } from '#shared/documents/uris';
import type { Value } from '#shared/values/value';

/** What follows `eddi://ai.labs.` in a document's URI. */
const STORES: Partial<Record<Kind, string>> = {
  ...Object.fromEntries(
    KIND_NAMES.flatMap((kind) => (KINDS[kind].eddi ? [[kind, KINDS[kind].eddi.store]] : [])),
  ),
  parser: 'parser/parserstore/parsers',
  group: 'group/groupstore/groups',
  snippet: 'snippet/snippetstore/snippets',
};

/** EDDI 5's routes, which still answer. */
const OLD_ROUTES: Partial<Record<Kind, string>> = {
  agent: '/botstore/bots',
  workflow: '/packagestore/packages',
  dictionary: '/regulardictionarystore/regulardictionaries',
  rules: '/behaviorstore/behaviorsets',
  http: '/httpcallsstore/httpcalls',
  llm: '/langchainstore/langchains',
};

export const STORED_KINDS = Object.keys(STORES) as Kind[];

/** One version of one document. */
export interface Versioned {
  readonly id: string;
  readonly version: number;
}

export function uriOf(kind: Kind, { id, version }: Versioned): string {
  return `eddi://ai.labs.${STORES[kind]}/${id}?version=${version}`;
}

/** `/outputstore/outputsets` */
export function routeOf(kind: Kind): string {
  return STORES[kind]?.replace(/^\w+/, '') ?? '';
}

export function routesOf(kind: Kind): string[] {
  return [routeOf(kind), OLD_ROUTES[kind] ?? []].flat();
}

/** `ai.labs.output`, as the descriptor store calls the kind. */
export function typeOf(kind: Kind): string {
  return `ai.labs.${STORES[kind]?.split('/')[0]}`;
}

/** Rewrites where a document names others. A stored parser names dictionaries as a workflow does. */
export function mapLinks(kind: Kind, content: Value, target: (link: string) => string | undefined): Value {
  return relink(kind === 'parser' ? 'workflow' : kind, content, target);
}

/** Like `mapLinks`, for the links that are URIs. One without a version means the first. */
export function mapUris(
  kind: Kind,
  content: Value,
  target: (kind: Kind, linked: Versioned) => string | undefined,
): Value {
  return mapLinks(kind, content, (uri) => {
    const address = readUri(uri);
    return address && target(address.kind, { id: address.id, version: address.version ?? 1 });
  });
}
