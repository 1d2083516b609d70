import { Hono, type Context } from 'hono';
import { z } from 'zod';
import { STORED_KINDS, typeOf } from '#main/stores/catalogue';
import type { Stored } from '#main/stores/folder-view';
import { descriptorOf, latestDescriptors } from '#main/stores/server-descriptors';
import type { Stores } from '#main/stores/stores';
import { fields, text } from '#shared/documents/fields';
import type { Kind } from '#shared/documents/kinds';
import { Refusal } from '#shared/problems/refusal';
import { json } from '../replies';
import { readBody, readNumber, readVersion } from '../requests';
import type { Served } from '../served';

const patch = fields({
  operation: z.enum(['SET', 'DELETE']),
  document: fields({ name: text.optional(), description: text.optional() }),
});

export function descriptorRoutes({ stores }: Served): Hono {
  const app = new Hono().basePath('/descriptorstore/descriptors');

  function named(context: Context): Stored {
    const id = context.req.param('id') ?? '';
    const stored = stores.view.find({ id, version: readVersion(context) });
    if (stored) return stored;
    throw new Refusal('missing', `There is no document ${id} in that version.`);
  }

  app.get('/', (context) => {
    const type = context.req.query('type');
    return listDescriptors(
      context,
      stores,
      STORED_KINDS.filter((kind) => !type || typeOf(kind) === type),
    );
  });
  app.get('/:id', (context) => json(context, descriptorOf(stores, named(context))));
  app.get('/:id/simple', (context) => {
    const { name, description } = named(context);
    return json(context, { name, description });
  });
  app.patch('/:id', async (context) => {
    const { operation, document } = await readBody(context, patch);
    const stored = named(context);
    const descriptor = operation === 'SET' ? document : { name: '', description: '' };
    await stores.change(() => stores.describe(stores.latest(stored.kind, stored), descriptor));
    return context.body(null, 204);
  });

  return app;
}

/** A page of the latest versions, the last changed first. */
export function listDescriptors(context: Context, stores: Stores, kinds: readonly Kind[]): Response {
  const filter = context.req.query('filter') ?? '';
  const limit = readNumber(context, 'limit', 20);
  const start = readNumber(context, 'index', 0) * limit;
  const descriptors = latestDescriptors(stores, kinds)
    .map(({ descriptor }) => descriptor)
    .filter(({ name, description, resource }) =>
      [name, description, resource].some((part) => part.includes(filter)),
    );
  return json(context, descriptors.slice(start, start + limit));
}
