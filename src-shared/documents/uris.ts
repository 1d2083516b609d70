import { KIND_NAMES, KINDS, type Kind } from './kinds';

/** What a URI such as `eddi://ai.labs.rules/rulestore/rulesets/ID?version=1` says. */
export interface Address {
  readonly kind: Kind;
  readonly id: string;
  readonly version: number | undefined;
}

/** A URI in raw JSON text, which need not parse. */
export const QUOTED_URI = /(?<=")eddi:\/\/[^"\s]*(?=")/g;

const PREFIX = 'eddi://ai.labs.';

const KINDS_BY_STORE = new Map<string | undefined, Kind>([
  ...KIND_NAMES.flatMap((kind) => (KINDS[kind].eddi ? [[KINDS[kind].eddi.store, kind] as const] : [])),
  // EDDI 5's stores, which 6.3.0 still reads.
  ['bot/botstore/bots', 'agent'],
  ['package/packagestore/packages', 'workflow'],
  ['regulardictionary/regulardictionarystore/regulardictionaries', 'dictionary'],
  ['behavior/behaviorstore/behaviorsets', 'rules'],
  ['httpcalls/httpcallsstore/httpcalls', 'http'],
  ['langchain/langchainstore/langchains', 'llm'],
]);

export function readUri(uri: string): Address | undefined {
  const [, store, id, query = ''] = /^eddi:\/\/ai\.labs\.(\w+\/\w+\/\w+)\/([^/?]+)(\?.*)?$/.exec(uri) ?? [];
  const kind = KINDS_BY_STORE.get(store);
  const version = /[?&]version=(\d{1,9})(&|$)/.exec(query)?.[1];
  return kind && id ? { kind, id, version: version === undefined ? undefined : Number(version) } : undefined;
}

export function writeUri({ kind, id, version }: Address): string {
  return `${PREFIX}${KINDS[kind].eddi?.store}/${id}?version=${version ?? 1}`;
}

/** The server takes both 24-digit ids and UUIDs. The upper bound keeps an entry's name a legal file name. */
export function isServerId(id: string): boolean {
  return /^[0-9a-f-]{18,200}$/i.test(id);
}
