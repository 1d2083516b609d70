// Botbench's own manual, as tools and under the resource URIs that EDDI has for its manual.
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { OfferedResources } from '#main/mcp-server/offer';
import { Refusal } from '#shared/problems/refusal';
import { INSTALLATION } from '../../installation';
import { filled } from '../arguments';
import { tool } from '../tool';

const PREFIX = 'eddi://docs/';
const INDEX = 'index';
const mimeType = 'text/markdown';

export const docTools = [
  tool({
    name: 'list_docs',
    description:
      'List the pages of Botbench’s manual: file formats, checks, tests, mocks, LLM tasks and more.',
    effect: 'reads',
    input: {},
    run: index,
  }),
  tool({
    name: 'read_docs',
    description: 'Read a page of Botbench’s manual as Markdown.',
    effect: 'reads',
    input: { name: filled('A name from list_docs, such as "project".') },
    run: ({ name }) => readPage(name),
  }),
];

export const DOC_RESOURCES: OfferedResources = {
  templates: [
    { name: 'docs', uriTemplate: `${PREFIX}{name}`, description: 'A page of the manual.', mimeType },
  ],
  list: async () => [INDEX, ...(await pageNames())].map((name) => ({ name, uri: PREFIX + name, mimeType })),
  async read(uri) {
    if (!uri.startsWith(PREFIX))
      throw new Refusal('missing', `There is no resource ${uri}. Read ${PREFIX}${INDEX}.`);
    const name = uri.slice(PREFIX.length);
    return { mimeType, text: await (name === INDEX ? index() : readPage(name)) };
  },
};

async function pageNames(): Promise<string[]> {
  const files = await readdir(INSTALLATION.docsFolder);
  return files.flatMap((file) => (file.endsWith('.md') ? file.slice(0, -'.md'.length) : [])).sort();
}

async function index(): Promise<string> {
  const lines = (await pageNames()).map(
    async (name) => `- ${name}: ${/^# (.*)/.exec(await pageText(name))?.[1] ?? name}`,
  );
  return (await Promise.all(lines)).join('\n');
}

async function readPage(asked: string): Promise<string> {
  const [names, name] = [await pageNames(), asked.replace(/\.md$/, '')];
  if (names.includes(name)) return pageText(name);
  throw new Refusal('missing', `There is no page "${asked}". Read one of ${names.join(', ')}.`);
}

function pageText(name: string): Promise<string> {
  return readFile(join(INSTALLATION.docsFolder, `${name}.md`), 'utf8');
}
