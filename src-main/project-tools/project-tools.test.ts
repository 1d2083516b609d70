import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { Project } from '#main/project/project';
import { Trust } from '#main/settings/trust';
import { LIMITS } from '#shared/limits';
import { botbench } from '../../test-support/cli';
import { temporaryFolder } from '../../test-support/folders';
import { call } from '../../test-support/network';
import { openBench } from '../../test-support/server';
import { ProjectTools } from './project-tools';
import type { ChildLimits } from './run-child';

const BASE = 'http://localhost:7071/botbench-tools';
const HEAD = 'import fs from "node:fs"; export const description = "Does it.";\n';
const doing = (body: string, more = ''): string =>
  `${HEAD}export default async (input) => {\n${body}\n};${more}`;

async function open(files: Record<string, unknown>, limits: Partial<ChildLimits> = {}, isTrusted = true) {
  const folder = temporaryFolder(files);
  const usual = { milliseconds: 25_000, memoryBytes: LIMITS.functionMemoryBytes };
  const trust = new Trust(folder, isTrusted);
  const tools = new ProjectTools(await Project.open(folder), trust, { ...usual, ...limits });
  onTestFinished(() => tools.close());
  async function ask(path: string, body?: string, method = 'POST') {
    return (await tools.serve({ method, url: new URL(`${BASE}/${path}`), body })).reply;
  }
  return { folder, tools, ask };
}

it('runs no code until the project is trusted, and keeps the trust out of the project', async () => {
  const files = { 'tools/mark.js': doing('return "done"', 'fs.writeFileSync("ran", "");') };
  const { folder, ask } = await open(files, {}, false);
  expect((await ask('', undefined, 'GET')).body).toContain('"name":"mark"');
  expect(await ask('mark')).toMatchObject({ status: 403, body: expect.stringContaining('botbench trust') });

  await botbench(folder, ['trust']);
  expect(readdirSync(folder)).toEqual(['tools']);
  expect(await ask('mark')).toMatchObject({ status: 200, body: 'done' });
  expect(existsSync(join(folder, 'ran'))).toBe(true);
  expect((await (await open(files, {}, false)).ask('mark')).status).toBe(403);

  await botbench(folder, ['trust', '--revoke']);
  expect((await ask('mark')).status).toBe(403);
});

it('gives a function checked arguments and its modules, and none of the environment', async () => {
  vi.stubEnv('BOTBENCH_SECRET_KEY', 'hidden');
  onTestFinished(() => void vi.stubEnv('BOTBENCH_SECRET_KEY', undefined));
  const { ask } = await open({
    'tools/lib/unit.js': Buffer.from('\ufeffexport const unit = "€";', 'utf16le'),
    'tools/price.js': doing(
      'console.log("für", input.days); return { ...input, unit, key: process.env.BOTBENCH_SECRET_KEY };',
      `import { unit } from "./lib/unit.js";
       export const parameters = { type: "object", required: ["days"],
         properties: { days: { type: "integer" }, bike: { type: "string", default: "city" } } };`,
    ),
  });
  const { body, headers } = await ask('price?days=3');
  expect(JSON.parse(body)).toEqual({ days: 3, bike: 'city', unit: '€' });
  expect(headers).toContainEqual(['X-Console', 'f\\u00fcr 3']);
  expect(await ask('price', '{"days": "many"}')).toMatchObject({
    status: 400,
    body: expect.stringContaining('must be integer'),
  });
  expect((await ask('price', '[')).status).toBe(400);
  expect((await ask('price?days=3', undefined, 'GET')).status).toBe(405);
  expect(await ask('prize')).toMatchObject({ status: 404, body: expect.stringContaining('one of: price') });
});

it.each([
  ['throw new RangeError("Too far");', {}, 'tools/f.js:3: RangeError: Too far'],
  ['await import("./gone.js");', {}, "tools/f.js:3: Error: Cannot find module 'tools/gone"],
  ['process.exit(3);', {}, 'tools/f.js:2: The function ended its process'],
  ['return "x".repeat(2e6);', {}, 'tools/f.js:2: The result is larger than 1 MB'],
  ['for (;;);', { milliseconds: 400 }, 'tools/f.js:2: The function ran for 0.4 s'],
  ['const kept = Buffer.alloc(2e8, 1); for (;;) kept[0]++;', { memoryBytes: 2 ** 26 }, 'more than 64 MB'],
])('survives %s', async (body, limits, message) => {
  const { ask } = await open({ 'tools/f.js': doing(body) }, limits);
  expect(await ask('f')).toMatchObject({ status: 500, body: expect.stringContaining(message) });
});

it('ends a function that nobody waits for', async () => {
  const { folder, tools } = await open({
    'tools/f.js': doing(
      'fs.writeFileSync("next", `${process.pid}`); fs.renameSync("next", "pid"); for (;;);',
    ),
  });
  const stop = new AbortController();
  const playing = tools.answerTo(call(`${BASE}/f`, { method: 'POST' }, { stop: stop.signal }))!.play();
  const pid = await vi.waitFor(() => Number(readFileSync(join(folder, 'pid'), 'utf8')), 20_000);
  stop.abort();
  expect((await playing).outcome).toMatchObject({ cause: 'stopped' });
  await vi.waitFor(() => expect(() => process.kill(pid, 0)).toThrow('ESRCH'), 5000);
});

it('lets mocks come first, and holds back a function that writes in shadow mode', async () => {
  const folder = temporaryFolder({
    'knowledge/a.md': 'Helmets are free.',
    'tools/book.js': doing('fs.writeFileSync("ran", "");'),
    'mocks/own.json': { routes: [{ url: `${BASE}/list_knowledge`, body: 'mocked' }] },
  });
  const { network } = await openBench(folder, { trust: true });
  network.isShadowing = true;
  const post = (path: string) => network.send(call(`${BASE}/${path}`, { method: 'POST' }));
  expect(await post('list_knowledge')).toMatchObject({ body: 'mocked' });
  expect(await post('search_knowledge?query=helmet')).toMatchObject({
    body: expect.stringContaining('free'),
  });
  expect(await post('book')).toMatchObject({ status: 200, body: '{}' });
  expect(existsSync(join(folder, 'ran'))).toBe(false);
});

it('leaves the address to the network in a project without tools', async () => {
  const { tools } = await open({});
  expect(tools.answerTo(call(`${BASE}/mcp`))).toBeUndefined();
});
