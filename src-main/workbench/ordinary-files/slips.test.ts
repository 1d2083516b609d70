// What git, chats, web pages, word processors and other systems do to files and their names.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { checkProject } from '#main/checks/check';
import { convertOpenApi } from '#main/importers/openapi/convert';
import { Project } from '#main/project/project';
import { AppSettings } from '#main/settings/app-settings';
import { homeFolder } from '#main/settings/home';
import { Secrets } from '#main/settings/secrets';
import { matchesPart, matchesWhole } from '#main/testing/patterns';
import { step } from '../../../test-support/bot';
import { temporaryFolder, writeFiles } from '../../../test-support/folders';

const problemsOf = async (files: Record<string, unknown>) =>
  checkProject(await Project.open(temporaryFolder(files)));

const fenced = (text: string) => `\`\`\`yaml\n${text}\n\`\`\`\n`;
const conflict = (start: string, line: string) =>
  `${start}\n<<<<<<< ours\n${line}\n=======\n>>>>>>> theirs\n`;

it.each([
  ['mocks/a.json', fenced('{}'), 1, 'code fence'],
  ['dialogues/a.yaml', fenced('fallback: No'), 1, 'code fence'],
  ['tests/a.yaml', fenced('tests: []'), 1, 'code fence'],
  ['mocks/a.json', '{\\rtf1\\ansi \\{\\}}', 1, 'rich text'],
  ['mocks/a.json', '{\n\u00a0 "routes": []\n}', 2, 'U+00A0'],
  ['mocks/a.json', '{\n"routes":\u200b[]\n}', 2, 'U+200B'],
  ['mocks/a.json', '{\n“routes”: []\n}', 2, 'straight double quotes'],
  ['dialogues/a.yaml', 'greeting: Hi\nfallback:\u00a0No\n', 2, 'U+00A0'],
  ['tests/a.yaml', 'tests:\n\u00a0\u00a0- name: a\n', 2, 'U+00A0'],
  ['mocks/a.json', conflict('{', '}'), 2, 'merge conflict'],
  ['entities/a.csv', conflict('name', 'tea'), 2, 'merge conflict'],
  ['entities/a.csv', 'colour\nred\0\nsea green\nyellow\n\n', 2, 'NUL'],
  ['entities/a.csv', 'Paint report\n\ncolour\nred\n', 1, 'If it is a title'],
  ['entities/a.csv', 'id,Name\n1,tea\n', 1, 'move that column to the front'],
])('names the cause in %s: %j', async (file, text, line, cause) => {
  const [problem, ...others] = await problemsOf({ [file]: text });
  expect([problem?.message, others]).toEqual([expect.stringContaining(cause), []]);
  expect(cause === 'NUL' ? problem?.message : `Line ${problem?.line}`).toContain(`Line ${line}`);
});

it('leaves no-break spaces alone where they are text, and notes above a list', async () => {
  const project = await Project.open(
    temporaryFolder({
      'dialogues/a.yaml': 'greeting: Bonjour\u00a0!\nfallback: |\n  \u00a0Quoi\u00a0?\n',
      'entities/a.csv': '# Exported: today\n# Source: shop\ncolour\nred\n',
    }),
  );
  expect(checkProject(project)).toEqual([]);
  expect(project.documents('entity')[0]?.content).toMatchObject({
    columns: ['colour'],
    rows: [{ cells: ['red'] }],
  });
});

it('names the fence around an OpenAPI document', () => {
  expect(() => convertOpenApi(fenced('openapi: 3.0.3'), { name: 'api.yaml' })).toThrow(
    'api.yaml:1: This is the code fence',
  );
});

it('does not fail a test on texts that look the same', () => {
  expect(matchesPart('café open', 'The cafe\u0301\u00a0opens')).toBe(true);
  expect(matchesWhole('cafe\u0301', 'café')).toBe(true);
  expect(matchesPart('cafe open', 'The café opens')).toBe(false);
});

it.each([
  ['mocks/aux.json', 'unportable-name'],
  ['mocks/a:b.json', 'unportable-name'],
  ['mocks/old./a.json', 'unportable-name'],
  ['mocks/a.json.txt', 'unread-file'],
  ['tests/a.yaml.rtf', 'unread-file'],
  ['entities/food.xlsx', 'unread-file'],
  ['mocks/auxiliary.JSON', undefined],
  ['mocks/notes.txt', undefined],
  ['entities/~$food.xlsx', undefined],
])('judges the name %s: %s', async (file, code) => {
  expect((await problemsOf({ [file]: { routes: [] } })).map((problem) => problem.code)).toEqual(
    code ? [code] : [],
  );
});

// Only there can two such files exist.
it.runIf(process.platform === 'linux')('warns of names that other disks take for one', async () => {
  expect(
    await problemsOf({ 'mocks/Main.json': { routes: [] }, 'mocks/main.json': { routes: [] } }),
  ).toMatchObject([
    { code: 'unportable-name', file: 'mocks/main.json', message: expect.stringContaining('mocks/Main.json') },
  ]);
});

it.each([
  ['rules/Café.json', 'case'],
  ['rules/cafe\u0301.json', 'how its accents are encoded'],
])('offers the file %s for a name that only looks like it', async (file, way) => {
  const workflow = { workflowSteps: [step('rules', 'rules/café.json')] };
  const source = { file: 'workflows/main.json', path: ['workflowSteps', 0, 'config', 'uri'] };
  expect(await problemsOf({ [source.file]: workflow, [file]: {} })).toMatchObject([
    {
      code: 'missing-file',
      message: expect.stringContaining(way),
      fix: { edits: [{ source, value: file }] },
    },
  ]);
});

it('takes a secret from a file of variables with Windows line ends', () => {
  vi.stubEnv('BOTBENCH_SECRET_KEY', 'sample\r');
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(new Secrets(temporaryFolder()).get({ tenant: 'default', key: 'key' })).toBe('sample');
});

it('names the line of a slip in the settings, and does not write over them', async () => {
  const text = '{\n  "format": 1\n  "guardrails": {}\n}';
  writeFiles(homeFolder(), { 'settings.json': text });
  await expect(new AppSettings().setPreference('theme', 'dark')).rejects.toThrow(
    'settings.json:3: A comma is missing',
  );
  expect(readFileSync(join(homeFolder(), 'settings.json'), 'utf8')).toBe(text);
});
