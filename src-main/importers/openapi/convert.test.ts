import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { advance } from '#main/engine/turn/advance';
import type { HttpCall } from '#main/engine/world';
import { Network } from '#main/network/network';
import { Project } from '#main/project/project';
import { EMPTY_MEMORY } from '#shared/conversation/memory';
import { contextOf, testWorld } from '../../../test-support/bot';
import { botbench } from '../../../test-support/cli';
import { projectFiles, step } from '../../../test-support/documents';
import { writeFiles } from '../../../test-support/folders';
import { exportedCopy, importFile } from '../../../test-support/importing';
import { convertOpenApi, listOperations } from './convert';

const PETS = `openapi: 3.1.0
info: { title: Pet Shop }
servers: [{ url: 'https://{region}.pets.example.com/v1/', variables: { region: { default: eu } } }]
security: [{ token: [] }]
paths:
  /pets:
    get:
      operationId: listPets
      summary: List pets
      security: [{ key: [] }]
      parameters:
        - { name: q, in: query, required: true, description: What to look for }
        - { name: size, in: query, schema: { type: integer } }
        - { name: 'tag[]', in: query, schema: { type: array, items: { enum: [cat, dog] } } }
        - { name: X-Trace, in: header }
      responses:
        200:
          content:
            application/json: { schema: { type: array, items: { $ref: '#/components/schemas/Pet' } } }
    post:
      operationId: addPet
      requestBody:
        content:
          application/json: { schema: { $ref: '#/components/schemas/Pet' } }
      responses:
        201: { content: { application/json: { example: { id: 2 } } } }
  /pets/{pet-id}:
    parameters: [{ name: pet-id, in: path, required: true }]
    get:
      responses:
        200:
          content:
            application/json: { examples: { rex: { value: { name: Rex } }, nameless: { value: {} } } }
        404: { $ref: '#/components/responses/Missing' }
    patch:
      operationId: renamePet
      requestBody:
        content:
          application/x-www-form-urlencoded: { schema: { properties: { name: {}, note: {} } } }
      responses: { 204: { description: Done } }
    put:
      requestBody: { content: { image/png: {} } }
  /pets/mine:
    get:
      operationId: myPet
      parameters: [{ name: age, in: query }, { $ref: 'common.yaml#/limit' }, { $ref: '#/components/parameters/Loop' }]
      responses: { 200: { content: { text/plain: { example: Tom } } } }
components:
  securitySchemes:
    token: { type: http, scheme: bearer }
    key: { type: apiKey, in: query, name: api_key }
  parameters:
    Loop: { $ref: '#/components/parameters/Loop' }
  responses:
    Missing: { content: { application/json: { example: { error: none } } } }
  schemas:
    Pet:
      allOf:
        - { $ref: '#/components/schemas/Pet' }
        - required: [name]
          properties:
            id: { type: integer, readOnly: true, example: 1 }
            age: { type: [integer, 'null'] }
            name: { type: string, examples: [Rex] }
            parent: { $ref: '#/components/schemas/Pet' }
`;

const BASE = 'https://eu.pets.example.com/v1';
const CALLS = 'http/pet-shop.json';
const participants = { conversationId: 'c', userId: 'u', agentId: 'a', agentVersion: 1 };

/** Makes one imported call at the start of a conversation, with its arguments as the context. */
async function caller(operation: string) {
  const { bot } = await importFile('api.txt', PETS, { flags: ['--operation', operation] });
  const calls = JSON.parse(readFileSync(join(bot, CALLS), 'utf8'));
  calls.httpCalls[0].actions = ['CONVERSATION_START'];
  writeFiles(bot, projectFiles([step('httpcalls', CALLS)], { [CALLS]: calls }));
  const [source, copy] = [await Project.open(bot), await Project.open(await exportedCopy(bot))];
  const network = new Network({ mocks: () => source.documents('mocks'), allowedHosts: () => [] });

  async function callIn(project: Project, values: Record<string, unknown>) {
    const sent: HttpCall[] = [];
    const world = testWorld({
      send: (call) => (sent.push(call), network.send(call)),
      secret: () => 's3cret',
    });
    const stimulus = { kind: 'start' as const, context: contextOf(values) };
    const { memory } = await advance(project.bot(project.findAgent())!, EMPTY_MEMORY, stimulus, {
      participants,
      world,
    });
    expect(memory.state).toBe('READY');
    return sent[0]!.request;
  }
  return async (values: Record<string, unknown>) => {
    const request = await callIn(source, values);
    expect(await callIn(copy, values)).toEqual(request);
    return request;
  };
}

describe('an imported call', () => {
  const text = fc.string({ unit: fc.constantFrom(...'aé /?&=+%"\\{}#,'), minLength: 1 });

  it('encodes the values in its path, and sends its secret', async () => {
    const { url, headers } = await (await caller('get /pets/{pet-id}'))({ pet_id: '../a b?' });
    expect(url).toBe(`${BASE}/pets/%2E%2E%2Fa%20b%3F`);
    expect(headers).toContainEqual(['Authorization', 'Bearer s3cret']);
  });

  it('sends an optional parameter only if it has a value, and a list as repeated ones', async () => {
    const call = await caller('listPets');
    expect((await call({ q: '5% & up', size_value: '' })).url).toBe(
      `${BASE}/pets?api_key=s3cret&q=5%25%20%26%20up`,
    );
    expect((await call({ q: 'a', size_value: 0, tag: 'cat, dog' })).url).toBe(
      `${BASE}/pets?size=0&tag%5B%5D=cat&tag%5B%5D=dog&api_key=s3cret&q=a`,
    );
  });

  it('is answered by its mock, also without any of its optional parameters', async () => {
    const { url } = await (await caller('myPet'))({});
    expect(url).toBe(`${BASE}/pets/mine?`);
  });

  it('sends valid JSON of the right types, whatever the values hold', async () => {
    const call = await caller('addPet');
    const full = await call({ name: 'Rex', age: '3', parent: '{"name": "Bo"}' });
    expect(JSON.parse(full.body!)).toEqual({ name: 'Rex', age: 3, parent: { name: 'Bo' } });
    await fc.assert(
      fc.asyncProperty(text, async (name) => {
        expect(JSON.parse((await call({ name, age: '' })).body!)).toEqual({ name });
      }),
      { numRuns: 25 },
    );
  });

  it('sends a form that is read back as it was meant', async () => {
    const call = await caller('renamePet');
    expect((await call({ pet_id: '1', note: 'x' })).body).toBe('note=x');
    await fc.assert(
      fc.asyncProperty(text, text, async (name, note) => {
        const { body } = await call({ pet_id: '1', name, note });
        expect(Object.fromEntries(new URLSearchParams(body))).toEqual({ name, note });
      }),
      { numRuns: 25 },
    );
  });
});

describe('the conversion', () => {
  const { http, mocks, secrets, remarks } = convertOpenApi(PETS);

  it('is the same for JSON and YAML', () => {
    expect(convertOpenApi(JSON.stringify(parse(PETS)))).toEqual(convertOpenApi(PETS));
    expect(listOperations(PETS)[2]).toEqual({
      name: 'get_pets_pet_id',
      method: 'GET',
      path: '/pets/{pet-id}',
      summary: '',
    });
  });

  it('describes each parameter to a model', () => {
    expect(http.httpCalls[0]?.parameters).toEqual({
      q: 'What to look for.',
      size_value: 'size. A whole number. Optional: an empty text leaves it out.',
      tag: 'tag[]. Several values, separated by commas. One of: cat, dog. Optional: an empty text leaves it out.',
    });
  });

  it('makes mocks of examples, the most specific first, with scenarios for the other replies', () => {
    expect(mocks.routes.map(({ url, ...route }) => ({ ...route, url: url.replace(BASE, '') }))).toEqual([
      { method: 'GET', url: '/pets/mine?*', status: 200, body: 'Tom' },
      { method: 'GET', url: '/pets/*', status: 200, body: { name: 'Rex' } },
      { method: 'GET', url: '/pets/*', status: 200, body: {}, scenario: 'nameless' },
      { method: 'GET', url: '/pets/*', status: 404, body: { error: 'none' }, scenario: 'status 404' },
      { method: 'PATCH', url: '/pets/*', status: 204 },
      { method: 'GET', url: '/pets?*', status: 200, body: [{ id: 1, name: 'Rex' }] },
      { method: 'POST', url: '/pets', status: 201, body: { id: 2 } },
    ]);
  });

  it('names the secrets, and all that it left out', () => {
    expect([...secrets.keys()]).toEqual(['pet_shop_key', 'pet_shop_token']);
    expect(remarks).toEqual([
      expect.stringContaining('GET /pets goes without the header parameter "X-Trace"'),
      expect.stringContaining('PUT /pets/{pet-id} was left out: the server cannot send a body of image/png'),
      expect.stringContaining('common.yaml#/limit was not followed'),
      expect.stringContaining('parameters/Loop was not followed'),
    ]);
  });

  it('takes another server and authorisation', () => {
    const options = { operations: ['myPet'], baseUrl: 'https://test.example.com/', authorization: 'Key 1' };
    expect(convertOpenApi(PETS, options).http).toMatchObject({
      targetServerUrl: 'https://test.example.com',
      httpCalls: [{ request: { headers: { Authorization: 'Key 1' } } }],
    });
  });

  it.each([
    [PETS, ['addPets'], 'The nearest is "addPet"'],
    ['swagger: "2.0"', [], 'is OpenAPI 2.0'],
    ['openapi: 3.0.3\npaths: {}', [], 'no operations'],
    ['openapi: 3.0.3\npaths: [', [], 'at line 2'],
    [
      'openapi: 3.0.3\npaths: &a { /a: { get: { responses: { 200: { content: { "*/*": { example: *a } } } } } } }',
      [],
      'contains itself',
    ],
  ])('refuses what it cannot take, case %#', (text, operations, cause) => {
    expect(() => convertOpenApi(text, { operations })).toThrow(cause);
  });
});

it('adds to an earlier import, and keeps the calls that were edited', async () => {
  const { bot } = await importFile('api.yaml', PETS, { flags: ['--operation', 'GET /pets/{pet-id}'] });
  const read = (file: string): string => readFileSync(join(bot, file), 'utf8');
  writeFileSync(join(bot, CALLS), read(CALLS).replace('"saveResponse": true', '"timeoutInMillis": 5, $&'));

  expect((await importFile('api.yaml', PETS, { bot })).output).toContain(
    'the call get_pets_pet_id, which was kept',
  );
  expect(JSON.parse(read(CALLS)).httpCalls).toMatchObject([{ timeoutInMillis: 5 }, {}, {}, {}, {}]);
  expect(JSON.parse(read('mocks/pet-shop.json'))).toEqual(convertOpenApi(PETS).mocks);
  expect((await botbench(bot, ['check'])).status).toBe(0);

  expect((await importFile('api.yaml', PETS, { bot, flags: ['--overwrite'] })).output).toContain(
    '(1 file written)',
  );
  expect(read(CALLS)).not.toContain('timeoutInMillis');
});
