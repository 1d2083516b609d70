import { Hono, type Context } from 'hono';
import { z } from 'zod';
import type { SecretName } from '#main/engine/world';
import { printSecretName, readSecretName, type SecretDescription } from '#main/settings/secrets';
import { fields, text } from '#shared/documents/fields';
import { Refusal } from '#shared/problems/refusal';
import type { Served } from '../served';
import { json } from '../replies';
import { readBody } from '../requests';

const newSecret = fields({ value: text, allowedAgents: z.array(text).optional() });

/** Secrets go in and never come out: a GET only describes one. */
export function secretRoutes({ bench: { secrets } }: Served): Hono {
  const app = new Hono().basePath('/secretstore/secrets/:tenant/:key');

  function describe(name: SecretName): SecretDescription {
    const description = secrets.describe(name);
    if (!description) throw new Refusal('missing', `There is no secret ${printSecretName(name)}.`);
    return description;
  }

  app.get('/', (context) => {
    const { tenant, key, allowedAgents } = describe(nameIn(context));
    return json(context, { tenantId: tenant, keyName: key, allowedAgents });
  });

  app.put('/', async (context) => {
    const name = nameIn(context);
    const { value, allowedAgents } = await readBody(context, newSecret);
    const isNew = !secrets.describe(name);
    await secrets.set(name, value, allowedAgents);
    const reference = `\${vault:${printSecretName(name)}}`;
    return json(context, { reference, tenantId: name.tenant, keyName: name.key }, isNew ? 201 : 200);
  });

  app.delete('/', async (context) => {
    await secrets.delete(describe(nameIn(context)));
    return context.body(null, 204);
  });

  return app as Hono;
}

function nameIn(context: Context): SecretName {
  return readSecretName(`${context.req.param('tenant')}/${context.req.param('key')}`);
}
