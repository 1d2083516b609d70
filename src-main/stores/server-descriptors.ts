// What a server tells of its documents when it lists them.
import { storedDescriptors } from '#main/archive/descriptors';
import type { Kind } from '#shared/documents/kinds';
import { uriOf } from './catalogue';
import type { Latest, Stored } from './folder-view';
import type { Stores } from './stores';

interface ServerDescriptor extends Pick<Stored, 'name' | 'description'> {
  readonly resource: string;
  readonly originId: string | undefined;
  readonly createdOn: number;
  readonly lastModifiedOn: number;
  readonly deleted: boolean;
}

/** The last changed first. */
export function latestDescriptors(
  stores: Stores,
  kinds: readonly Kind[],
): { latest: Latest; descriptor: ServerDescriptor }[] {
  const kept = storedDescriptors(stores.project);
  return kinds
    .flatMap((kind) => stores.view.all(kind))
    .map((latest) => ({
      latest,
      descriptor: descriptorOf(stores, { ...latest, ...stores.view.describe(latest, kept) }),
    }))
    .sort((a, b) => b.descriptor.lastModifiedOn - a.descriptor.lastModifiedOn);
}

export function descriptorOf({ view, project }: Stores, stored: Omit<Stored, 'content'>): ServerDescriptor {
  const { id, kind, name, description } = stored;
  const file = project.lock.fileOf(id);
  const { createdOn, modifiedOn: lastModifiedOn } = view.times({ id, file: file ?? id });
  const originId = file && project.lock.identity(file).origin;
  return {
    resource: uriOf(kind, stored),
    originId,
    createdOn,
    lastModifiedOn,
    deleted: false,
    name,
    description,
  };
}
