import type { Knowledge } from '#main/knowledge/knowledge';
import { checkArguments } from './arguments';
import type { ProjectTool } from './tool';

export const KNOWLEDGE_TOOL_NAMES = ['search_knowledge', 'list_knowledge', 'read_knowledge'] as const;

const MOST_LISTED = 200;
const MOST_SKIPPED = 10;
const CITED_LENGTH = 200;

export function knowledgeTools(knowledge: Knowledge): ProjectTool[] {
  const skipped = (): string[] | undefined =>
    knowledge.skipped.length > 0 ? knowledge.skipped.slice(0, MOST_SKIPPED) : undefined;
  return [
    define<{ query: string; limit: number }>(
      'search_knowledge',
      'Searches the knowledge base by keywords. Gives the best passages, each with its file and line to cite.',
      {
        query: { type: 'string', description: 'The words to look for.' },
        limit: { type: 'integer', description: 'How many passages.', minimum: 1, maximum: 20, default: 4 },
      },
      ['query'],
      async ({ query, limit }) => ({ sources: await knowledge.search(query, limit), skipped: skipped() }),
    ),
    define<{ offset: number }>(
      'list_knowledge',
      'Lists the files of the knowledge base, with their titles.',
      { offset: { type: 'integer', description: 'The nextOffset of a long list.', minimum: 0, default: 0 } },
      [],
      async ({ offset }) => {
        const all = await knowledge.list();
        const end = offset + MOST_LISTED;
        const nextOffset = end < all.length ? end : undefined;
        return { files: all.slice(offset, end), nextOffset, skipped: skipped() };
      },
    ),
    define<{ file: string; line: number }>(
      'read_knowledge',
      'Reads a file of the knowledge base. A long one goes on at nextLine.',
      {
        file: { type: 'string', description: 'As a search or the list names it.' },
        line: { type: 'integer', description: 'Where to begin.', minimum: 1, default: 1 },
      },
      ['file'],
      (input) => {
        const { text, nextLine, file, line, title } = knowledge.read(input.file, input.line);
        const excerpt = text.slice(0, CITED_LENGTH).replace(/[\ud800-\udbff]$/, '');
        return { text, nextLine, sources: [{ file, line, title, excerpt }] };
      },
    ),
  ];
}

function define<Input>(
  name: (typeof KNOWLEDGE_TOOL_NAMES)[number],
  description: string,
  properties: Record<keyof Input, object>,
  required: (keyof Input)[],
  answer: (input: Input) => unknown,
): ProjectTool {
  const parameters = { type: 'object', properties, required };
  return {
    name,
    description,
    parameters,
    isReadOnly: true,
    run: async (given) => answer((await checkArguments({ name, parameters }, given)) as Input),
  };
}
