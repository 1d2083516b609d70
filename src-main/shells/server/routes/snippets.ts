import { randomUUID } from 'node:crypto';
import { Hono } from 'hono';
import { KINDS, kindOf } from '#shared/documents/kinds';
import { snippet } from '#shared/documents/server-values';
import { Refusal } from '#shared/problems/refusal';
import { writeIndentedJson } from '#shared/values/write-json';
import type { Served } from '../api';
import { created, json } from '../replies';
import { readBody, readVersion } from '../requests';
import { resourceUri } from '../resource-uri';

export function snippetRoutes({ bench: { project } }: Served): Hono {
  const app = new Hono().basePath('/snippetstore/snippets');

  function fileOf(id: string): string {
    const file = project.lock.fileOf(id);
    if (file && kindOf(file) === 'snippet' && project.document('snippet', file)) return file;
    throw new Refusal('missing', `There is no snippet ${id}.`);
  }

  app.post('/', async (context) => {
    const content = await readBody(context, snippet);
    const file = project.freeName(`${KINDS.snippet.folder}/${content.name}.json`);
    const identity = { id: randomUUID(), version: 1 };
    await project.write(file, writeIndentedJson(content), null);
    project.lock.set(file, identity);
    await project.lock.save();
    return created(context, resourceUri('snippet/snippetstore/snippets', identity));
  });

  app.get('/:id', (context) => {
    readVersion(context);
    return json(context, {
      templateEnabled: true,
      ...project.document('snippet', fileOf(context.req.param('id')))?.content,
    });
  });

  app.delete('/:id', async (context) => {
    readVersion(context);
    await project.remove(fileOf(context.req.param('id')));
    return context.body(null);
  });

  return app;
}
