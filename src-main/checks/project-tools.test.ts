import { expect, it } from 'vitest';
import { previewArchive } from '#main/archive/export';
import { Project } from '#main/project/project';
import { step } from '../../test-support/bot';
import { warningsOf } from '../../test-support/checks';
import { temporaryFolder } from '../../test-support/folders';

const BASE = 'http://tools.example.com:7071/botbench-tools';
const calling = (path: string) => ({ name: path, actions: ['*'], request: { method: 'get', path } });
const BOT = {
  'agents/main.json': { workflows: ['workflows/main.json'] },
  'workflows/main.json': {
    workflowSteps: [step('httpcalls', 'http/main.json'), step('mcpcalls', 'mcp/main.json')],
  },
  'http/main.json': { targetServerUrl: BASE, httpCalls: [calling('/search_knowledge'), calling('/serch')] },
  'mcp/main.json': { mcpServerUrl: `${BASE}/mcp`, toolsWhitelist: ['add', 'subtract'] },
  'knowledge/a.md': 'A',
  'tools/add.js': 'export const description = "Adds."; export default () => 1;',
};

it('says in check and in the export which files depend on serve', async () => {
  const message = expect.stringContaining('"botbench serve" answers at http://tools.example.com:7071,');
  const expected = [
    { file: 'http/main.json', message },
    { file: 'mcp/main.json', message },
  ];
  expect(await warningsOf(BOT, 'needs-botbench-serve')).toMatchObject(expected);

  const silenced = { ...BOT, 'botbench.json': { format: 1, silence: [{ code: 'needs-botbench-serve' }] } };
  const { notes } = previewArchive(await Project.open(temporaryFolder(silenced)), 'agents/main.json');
  expect(notes.filter(({ code }) => code === 'export-needs-serve')).toMatchObject(expected);
});

it('says nothing of other servers', async () => {
  const files = {
    ...BOT,
    'http/main.json': {
      targetServerUrl: 'https://shop.example.com/v1',
      httpCalls: [calling('/botbench-tools')],
    },
    'mcp/main.json': { mcpServerUrl: `${BASE}-2/mcp` },
  };
  expect(await warningsOf(files, 'needs-botbench-serve')).toEqual([]);
});

it('finds names of tools that the project lacks', async () => {
  const found = await warningsOf(BOT, 'project-tool-unknown');
  expect(found.map(({ text }) => text)).toEqual(['"/serch"', '"subtract"']);
});

it('finds functions that cannot be offered, and documents that no search reads', async () => {
  const code = BOT['tools/add.js'];
  const found = await warningsOf({
    'tools/add.js': code,
    'tools/add.mjs': code,
    'tools/my tool.js': code,
    'tools/broken.js': 'export default (',
    'knowledge/terms.pdf': '%PDF',
    'knowledge/picture.png': '',
  });
  expect(found.map(({ file, code }) => `${file} ${code}`)).toEqual([
    'knowledge/terms.pdf knowledge-unread',
    'tools/add.mjs function-unusable',
    'tools/broken.js function-unusable',
    'tools/my tool.js function-unusable',
  ]);
});
