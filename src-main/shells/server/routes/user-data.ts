// Two families of routes show the one store of what is known about each user.
import { Hono } from 'hono';
import { z } from 'zod';
import type { MemoryEntry } from '#main/conversations/user-memory';
import { visibility } from '#shared/documents/agent';
import { anything, fields, list, text } from '#shared/documents/fields';
import { Refusal } from '#shared/problems/refusal';
import { isMap, toValue } from '#shared/values/value';
import type { Served } from '../api';
import { json } from '../replies';
import { readBody, readValueBody } from '../requests';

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

  app.put('/usermemorystore/memories', async (context) => {
    const { userId, value, ...entry } = await readBody(context, newEntry);
    const { id } = (await users.get(userId)).put({ ...entry, value: toValue(value) });
    return json(context, { id });
  });

  app
    .get('/usermemorystore/memories/:user', async (context) => {
      const userId = context.req.param('user');
      return json(
        context,
        (await users.get(userId)).entries.map((entry) => describeEntry(userId, entry)),
      );
    })
    .delete(async (context) => {
      (await users.get(context.req.param('user'))).remove(() => true);
      return context.body(null, 204);
    });

  return app;
}

function describeEntry(userId: string, entry: MemoryEntry): object {
  const [createdAt, updatedAt] = [entry.createdAt, entry.updatedAt].map((time) =>
    new Date(time).toISOString(),
  );
  return { ...entry, userId, conflicted: false, accessCount: 0, createdAt, updatedAt };
}
