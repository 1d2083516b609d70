import { Hono } from 'hono';
import { setValue } from '#shared/json-text/json-edit';
import { Queues } from '#main/storage/queue';
import { fields, text } from '#shared/documents/fields';
import { KINDS } from '#shared/documents/kinds';
import { Refusal } from '#shared/problems/refusal';
import type { Served } from '../served';
import { json } from '../replies';
import { readBody } from '../requests';

const NAME = /^\w[\w.-]*$/;

export function variableRoutes({ bench: { project } }: Served): Hono {
  const app = new Hono().basePath('/variablestore/variables');
  const edits = new Queues();

  const fileOf = (tenant: string): string => `${KINDS.variables.folder}/${checked(tenant)}.json`;
  const listOf = (tenantId: string): { tenantId: string; key: string; value: string }[] =>
    Object.entries(project.document('variables', fileOf(tenantId))?.content ?? {}).map(([key, value]) => ({
      tenantId,
      key,
      value,
    }));

  function store(tenant: string, key: string, value: string | undefined): Promise<void> {
    const file = fileOf(tenant);
    return edits.run(file, async () => {
      const before = project.files().includes(file) ? project.read(file) : undefined;
      if (!before && value === undefined) return;
      await project.write(
        file,
        setValue(before?.text ?? '{}\n', [checked(key)], value),
        before?.revision ?? null,
      );
    });
  }

  app.get('/:tenant', (context) => json(context, listOf(context.req.param('tenant'))));

  app.get('/:tenant/:key', (context) => {
    const { tenant, key } = context.req.param();
    const variable = listOf(tenant).find((each) => each.key === key);
    if (!variable) throw new Refusal('missing', `There is no variable ${key}.`);
    return json(context, variable);
  });

  app.put('/:tenant/:key', async (context) => {
    const { value } = await readBody(context, fields({ value: text }));
    await store(context.req.param('tenant'), context.req.param('key'), value);
    return context.body(null);
  });

  app.delete('/:tenant/:key', async (context) => {
    await store(context.req.param('tenant'), context.req.param('key'), undefined);
    return context.body(null, 204);
  });

  return app;
}

function checked(name: string): string {
  if (NAME.test(name)) return name;
  throw new Refusal(
    'invalid',
    `"${name}" cannot name a tenant or a variable. Use letters, digits and _ . - only.`,
  );
}
