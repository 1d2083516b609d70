import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { Project } from '#main/project/project';
import { temporaryFolder } from '../../test-support/folders';
import { addMock } from './add-mock';
import { findMock, mockReply } from './mocks';

const URL = 'https://example.test/weather?city=Wien';
const FILE = 'mocks/example.test.json';

async function open(files: Record<string, unknown> = {}) {
  const project = await Project.open(temporaryFolder(files));
  onTestFinished(() => project.close());
  return {
    project,
    add: (body: string, url = URL, status = 200) => addMock(project, { method: 'get', url, status, body }),
    onDisk: (file = FILE) => readFileSync(join(project.folder, file), 'utf8'),
    reply(url = URL) {
      const request = { method: 'GET', url, headers: [] };
      const { answer } = findMock(project.documents('mocks'), { request, shown: request });
      return answer && mockReply(answer.route, 'GET');
    },
  };
}

it("creates the host's file, with a route that answers with exact numbers", async () => {
  const { add, reply } = await open();
  expect(await add('{"t": 20.0, "id": 9007199254740993}')).toEqual({ file: FILE, path: ['routes', 0] });
  expect(reply()?.body).toBe('{"t":20.0,"id":9007199254740993}');
});

it.each([
  ['http://[::1]:8080/x', 'mocks/1-8080.json'],
  ['https://../../x', 'mocks/any.json'],
  ['${vault:team/hook}/x', 'mocks/vault-team-hook.json'],
])('names a safe file for %s', async (url, file) => {
  const { add, reply } = await open();
  expect((await add('ok', url)).file).toBe(file);
  expect(reply(url)?.body).toBe('ok');
});

it('appends to the file and leaves the rest of it alone', async () => {
  const start = '// Mine\n{\n  "routes": [\n    {"url":   "https://example.test/other"}';
  const { add, onDisk, reply } = await open({ [FILE]: `${start}\n  ]\n}\n` });
  expect((await add('sunny')).path).toEqual(['routes', 1]);
  expect(onDisk().startsWith(start)).toBe(true);
  expect(reply()).toMatchObject({ headers: [['Content-Type', 'text/plain']], body: 'sunny' });
});

it('goes ahead of a route that would answer first, and of its comment, even in another file', async () => {
  const before = '{"routes": [\r\n  {"url": "x"}, // x\r\n';
  const after = '  // The rest\r\n  {"url": "*", "status": 404}\r\n]}';
  const { add, onDisk, reply } = await open({ 'mocks/all.json': before + after });
  expect(await add('sunny')).toEqual({ file: 'mocks/all.json', path: ['routes', 1] });
  const added = `  {\r\n    "method": "GET",\r\n    "url": "${URL}",\r\n    "status": 200,\r\n    "body": "sunny"\r\n  },\r\n`;
  expect(onDisk('mocks/all.json')).toBe(before + added + after);
  expect(reply()?.body).toBe('sunny');
});

it('goes ahead in a file of one line too', async () => {
  const { add, reply } = await open({ [FILE]: '{"routes":[{"url":"*","body":"old"}]}' });
  await add('new');
  expect([reply()?.body, reply('https://example.test/')?.body]).toEqual(['new', 'old']);
});

it.each(['null', '"quoted"', '42'])('serves %s as the JSON that it is', async (body) => {
  const { add, reply } = await open();
  await add(body);
  expect(reply()).toMatchObject({ headers: [['Content-Type', 'application/json']], body });
});

it('refuses broken JSON with its line, too deep a body and an impossible status, and writes nothing', async () => {
  const { add, project } = await open();
  await expect(add('{\n  "a": 1\n  "b": 2\n}')).rejects.toThrow(/line 3\. A comma is missing/);
  await expect(add('['.repeat(199) + ']'.repeat(199))).rejects.toThrow(/200 levels/);
  await expect(add('', URL, 1000)).rejects.toThrow(/"status" must be at most 599/);
  expect(project.files()).toEqual([]);
});

it('does not touch a broken mock file', async () => {
  const { add, onDisk } = await open({ [FILE]: '{"routes": [' });
  await expect(add('x')).rejects.toThrow(/has errors/);
  expect(onDisk()).toBe('{"routes": [');
});
