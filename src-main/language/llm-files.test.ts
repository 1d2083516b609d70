import { expect, it } from 'vitest';
import { Project } from '#main/project/project';
import { renameEdits } from '#main/refactoring/rename-name';
import type { NameKind } from '#shared/documents/places';
import { applyEditsToText } from '#shared/json-text/apply-edits';
import { temporaryFolder } from '../../test-support/folders';
import { complete } from './complete';
import { Workspace } from './workspace';

const FILES = {
  'agents/main.json': {
    hitlConfig: { toolApprovals: { requireApproval: ['order', 'http:order', 'mcp:order', 'order*'] } },
  },
  'groups/panel.json': { members: [{ agentId: '', memberType: 'GROUP' }] },
  'http/main.json': { httpCalls: [{ name: 'order', responseObjectName: 'meal' }] },
  'mcp/main.json': { mcpCalls: [{ name: 'find' }, { name: 'read', responseObjectName: 'page' }] },
  'llm/main.json': {
    tasks: [
      { id: 'draft', httpCallRag: 'order', responseMetadataObjectName: 'usage' },
      { modelCascade: { steps: [{ parameters: { prompt: '{memory.current.mcpCalls.page.title}' } }] } },
    ],
  },
};

async function open(): Promise<Workspace> {
  return new Workspace(await Project.open(temporaryFolder(FILES)));
}

const PROMPT = 'llm/main.json tasks.1.parameters.systemMessage';

it.each([
  [PROMPT, '{dra', ['draft']],
  [PROMPT, '{memory.current.httpCalls.me', ['meal']],
  [PROMPT, '{memory.current.httpCalls.pag', []],
  [PROMPT, '{memory.current.mcpCalls.fin', ['findResponse']],
  [PROMPT, '{memory.current.langchain.usage.tok', ['tokenUsage']],
  ['llm/main.json tasks.1.httpCallRag', '', ['order']],
  ['llm/main.json tasks.1.toolApprovals.requireApproval.0', 'http:or', ['order']],
  ['groups/panel.json moderatorAgentId', '', ['agents/main.json']],
  ['groups/panel.json members.0.agentId', '', ['groups/panel.json']],
])('completes in %s: %s', async (place, text, labels) => {
  const [file, keys] = place.split(' ') as [string, string];
  const path = keys.split('.').map((key) => (/^\d/.test(key) ? Number(key) : key));
  const completions = complete(await open(), { source: { file, path }, text, offset: text.length });
  expect(completions.map(({ label }) => label)).toEqual(labels);
});

async function renamed(kind: NameKind, name: string, file: string): Promise<string> {
  const workspace = await open();
  const edits = renameEdits(workspace, { kind, name }, 'other').filter(({ source }) => source.file === file);
  return JSON.stringify(JSON.parse(applyEditsToText(workspace.text(file)!, edits)));
}

it('keeps a renamed call under approval, and in use for looking up', async () => {
  expect(await renamed('call', 'order', 'agents/main.json')).toContain(
    '["other","http:other","mcp:order","order*"]',
  );
  expect(await renamed('call', 'order', 'llm/main.json')).toContain('"httpCallRag":"other"');
});

it('renames the result of an MCP call in the prompt of a cascade step', async () => {
  expect(await renamed('reply', 'page', 'llm/main.json')).toContain('{memory.current.mcpCalls.other.title}');
});
