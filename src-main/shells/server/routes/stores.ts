import { Hono, type Context } from 'hono';
import { toServerForm } from '#main/archive/server-form';
import { routeOf, routesOf, STORED_KINDS, uriOf, type Versioned } from '#main/stores/catalogue';
import { requireStorable } from '#main/stores/storable';
import type { Stores } from '#main/stores/stores';
import type { Kind } from '#shared/documents/kinds';
import type { Value } from '#shared/values/value';
import { absolute, created, done, json } from '../replies';
import { readFlag, readValueBody, readVersion } from '../requests';
import type { Served } from '../served';
import { listDescriptors } from './descriptors';

export function storeRoutes({ stores }: Served): Hono {
  const app = new Hono();
  for (const kind of STORED_KINDS) {
    for (const route of routesOf(kind)) app.route(route, routesOfStore(stores, kind));
  }
  return app;
}

function routesOfStore(stores: Stores, kind: Kind): Hono {
  const app = new Hono();

  async function readDocument(context: Context): Promise<Value> {
    const content = await readValueBody(context);
    requireStorable(kind, content);
    return content;
  }

  app.get('/descriptors', (context) => listDescriptors(context, stores, [kind]));

  app.post('/', async (context) => {
    const content = await readDocument(context);
    return created(context, uriOf(kind, await stores.change(() => stores.create(kind, content))));
  });

  app.get('/:id', (context) => json(context, toServerForm(kind, stores.get(kind, named(context)).content)));

  app.put('/:id', async (context) => {
    const [wanted, content] = [named(context), await readDocument(context)];
    const updated = await stores.change(() => stores.update(stores.latest(kind, wanted), content));
    return context.body(null, 200, { location: uriOf(kind, updated) });
  });

  app.post('/:id', async (context) => {
    const { content, name, description } = stores.get(kind, named(context));
    const descriptor = { name: name && `${name} - Copy`, description };
    return created(context, uriOf(kind, await stores.change(() => stores.create(kind, content, descriptor))));
  });

  app.delete('/:id', (context) => {
    const [wanted, isPermanent] = [named(context), readFlag(context, 'permanent')];
    return done(
      context,
      stores.change(() => stores.delete(stores.latest(kind, wanted), isPermanent)),
    );
  });

  app
    .get('/:id/currentversion', (context) =>
      context.text(String(stores.latest(kind, { id: context.req.param('id'), version: 0 }).version)),
    )
    .post((context) => {
      const { id, version } = stores.latest(kind, { id: context.req.param('id'), version: 0 });
      return context.redirect(absolute(context, `${routeOf(kind)}/${id}?version=${version}`), 303);
    });

  return app;
}

function named(context: Context): Versioned {
  return { id: context.req.param('id') ?? '', version: readVersion(context) };
}
