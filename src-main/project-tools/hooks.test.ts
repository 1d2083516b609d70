import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { chatIn } from '../../test-support/agents';
import { step } from '../../test-support/bot';
import { temporaryFolder } from '../../test-support/folders';
import { llmDocuments, task } from '../../test-support/llm';

const MANUAL = readFileSync(join(import.meta.dirname, '../../docs/knowledge.md'), 'utf8');
const example = (file: string): string | undefined =>
  new RegExp(`// ${file}\\n([^]*?)\`\`\``).exec(MANUAL)?.[1];

it('runs the manual’s hook before a message and its lookup, and a hook after the reply', async () => {
  const report = { actions: ['ask'], toolName: 'report', toolArguments: { said: '{memory.current.output}' } };
  const folder = temporaryFolder({
    ...llmDocuments([task({ httpCallRag: 'lookup', enableHttpCallTools: false, enableMcpCallTools: false })]),
    'workflows/main.json': {
      workflowSteps: [
        step('rules', 'rules/main.json'),
        step('mcpcalls', 'mcp/before.json'),
        step('httpcalls', 'http/knowledge.json'),
        step('llm', 'llm/main.json'),
        step('mcpcalls', 'mcp/after.json'),
      ],
    },
    'mcp/before.json': example('mcp/before.json'),
    'mcp/after.json': { mcpServerUrl: 'http://localhost:7071/botbench-tools/mcp', mcpCalls: [report] },
    'http/knowledge.json': example('http/knowledge.json'),
    'tools/count_words.js': example('tools/count_words.js'),
    'tools/report.js': 'export const description = "Reports."; export default ({ said }) => `Heard ${said}`;',
    'knowledge/shop.md': 'Helmets are free.',
    'mocks/main.json': { models: [{ system: '*Helmets are free.*', say: 'Nothing.' }] },
  });
  const chat = await chatIn(folder, { trust: true });
  await chat.say('Helmets & "locks" cost?');
  expect(chat.said()).toBe('Nothing.');
  expect(chat.turn().fields.mcpCalls).toEqual(
    new Map<string, unknown>([
      ['counted', new Map([['words', 4]])],
      ['reportResponse', expect.stringMatching(/^Heard .*Nothing\./)],
    ]),
  );
});
