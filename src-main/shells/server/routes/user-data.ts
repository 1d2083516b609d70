// Two families of routes show the one store of what is known about each user.
import { Hono, type Context } from 'hono';
import { z } from 'zod';
import { describeEntry, mentions, type MemoryEntry } from '#main/conversations/user-memory';
import { visibility } from '#shared/documents/agent';
import { anything, fields, list, text } from '#shared/documents/fields';
import { Refusal } from '#shared/problems/refusal';
import { isMap, toValue } from '#shared/values/value';
import type { Served } from '../served';
import { json } from '../replies';
import { readBody, readValueBody } from '../requests';

const MEMORIES = '/usermemorystore/memories';

const newEntry = fields({
  userId: z.string().min(1),
  key: z.string().min(1).max(255),
  value: anything.optional(),
  category: text,
  visibility: visibility.default('self'),
  sourceAgentId: text.optional(),
  groupIds: list(text),
});

const isGlobal = (entry: MemoryEntry): boolean => entry.visibility === 'global';

const SELECTIONS: Record<string, (entry: MemoryEntry, context: Context) => boolean> = {
  'category/:name': ({ category }, { req }) => category === req.param('name'),
  search: (entry, { req }) => mentions(entry, req.query('q') ?? ''),
};

export function userDataRoutes({ bench }: Served): Hono {
  const { users } = bench.conversations;
  const app = new Hono();

  app
    .get('/propertiesstore/properties/:user', async (context) => {
      const entries = (await users.get(context.req.param('user'))).entries.filter(isGlobal);
      if (entries.length === 0) return context.body(null, 204);
      return json(context, new Map(entries.map(({ key, value }) => [key, value])));
    })
    .post(async (context) => {
      const properties = await readValueBody(context);
      if (!isMap(properties)) throw new Refusal('invalid', 'Send the properties as one JSON object.');
      const user = await users.get(context.req.param('user'));
      for (const [key, value] of properties) {
        user.put({ key, value, category: 'property', visibility: 'global', groupIds: [] });
      }
      return context.body(null);
    })
    .delete(async (context) => {
      (await users.get(context.req.param('user'))).remove(isGlobal);
      return context.body(null);
    });

  app.put(MEMORIES, async (context) => {
    const { userId, value, ...entry } = await readBody(context, newEntry);
    const { id } = (await users.get(userId)).put({ ...entry, value: toValue(value) });
    return json(context, { id });
  });

  app
    .get(`${MEMORIES}/:user`, async (context) => json(context, await select(context)))
    .delete(async (context) => {
      (await users.get(context.req.param('user'))).remove(() => true);
      return context.body(null, 204);
    });

  for (const [path, isSelected] of Object.entries(SELECTIONS)) {
    app.get(`${MEMORIES}/:user/${path}`, async (context) =>
      json(context, await select(context, (entry) => isSelected(entry, context))),
    );
  }

  app.get(`${MEMORIES}/:user/visible`, async (context) => {
    const { agentId = '', groupId } = context.req.query();
    const visible = new Set((await users.get(context.req.param('user'))).visibleTo(agentId, groupId));
    return json(context, await select(context, (entry) => visible.has(entry)));
  });

  app.get(`${MEMORIES}/:user/count`, async (context) =>
    json(context, { userId: context.req.param('user'), count: (await select(context)).length }),
  );

  app.get(`${MEMORIES}/:user/key/:key`, async (context) => {
    const [entry] = await select(context, ({ key }) => key === context.req.param('key'));
    if (!entry) throw new Refusal('missing', 'Nothing is known about this user under that key.');
    return json(context, entry);
  });

  async function select(context: Context, isWanted = (_: MemoryEntry): boolean => true): Promise<object[]> {
    const userId = context.req.param('user') ?? '';
    return (await users.get(userId)).entries.filter(isWanted).map((entry) => describeEntry(userId, entry));
  }

  return app;
}
