// Reads a server's stores. Its own export is no use, since that damages ordinary values.
import { z } from 'zod';
import { readDescriptor, type Descriptor } from '#main/archive/descriptors';
import { routeOf, type Versioned } from '#main/stores/catalogue';
import type { RemoteAgent } from '#shared/contract/exchange';
import { KINDS, type Kind } from '#shared/documents/kinds';
import type { Value } from '#shared/values/value';
import { route, type Client } from './client';

const PAGE = 20;

const descriptors = z.array(
  z.object({ resource: z.string(), name: z.string().nullish(), originId: z.string().nullish() }),
);

export interface Listed extends RemoteAgent {
  readonly originId: string | undefined;
}

/** The end of any document's URI. */
export function readVersioned(uri: string | undefined): Versioned | undefined {
  const [, id, version] = /\/([^/?]+)\?version=(\d+)$/.exec(uri ?? '') ?? [];
  return id ? { id, version: Number(version) } : undefined;
}

export async function listStore(client: Client, kind: 'agent' | 'snippet' | 'group'): Promise<Listed[]> {
  const found = new Map<string, Listed>();
  for (let index = 0; ; index++) {
    const path = `${routeOf(kind)}/descriptors?limit=${PAGE}&index=${index}`;
    const page = await client.read(descriptors, 'GET', path, { doing: `list the ${KINDS[kind].folder}` });
    const known = found.size;
    for (const { resource, name, originId } of page) {
      const versioned = readVersioned(resource);
      if (versioned)
        found.set(versioned.id, { ...versioned, name: name ?? '', originId: originId ?? undefined });
    }
    // A page with nothing new means that the server ignores the index.
    if (page.length < PAGE || found.size === known) return [...found.values()];
  }
}

/** Undefined if the server has no such version. */
export function readStored(
  client: Client,
  kind: Kind,
  { id, version }: Versioned,
): Promise<Value | undefined> {
  return client.value('GET', routeOf(kind) + route`/${id}?version=${version}`, {
    doing: `read the ${KINDS[kind].noun} ${id}`,
    accept: [404],
  });
}

export async function readStoredDescriptor(client: Client, { id, version }: Versioned): Promise<Descriptor> {
  const path = route`/descriptorstore/descriptors/${id}?version=${version}`;
  return readDescriptor(await client.value('GET', path, { doing: `read the name of ${id}`, accept: [404] }));
}
