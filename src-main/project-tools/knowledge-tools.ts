import type { Knowledge } from '#main/knowledge/knowledge';
import type { Project } from '#main/project/project';
import { checkArguments } from './arguments';
import type { ProjectTool } from './tool';

export const KNOWLEDGE_TOOL_NAMES = ['search_knowledge', 'list_knowledge', 'read_knowledge'] as const;

const MOST_LISTED = 200;
const MOST_SKIPPED = 10;
const CITED_LENGTH = 200;

/** The search index and the HTML parser are loaded when a tool first runs. */
export function knowledgeTools(project: Project): ProjectTool[] {
  let opening: Promise<Knowledge> | undefined;
  const open = (): Promise<Knowledge> =>
    (opening ??= import('#main/knowledge/knowledge').then(({ Knowledge }) => new Knowledge(project)));
  const skippedIn = ({ skipped }: Knowledge): string[] | undefined =>
    skipped.length > 0 ? skipped.slice(0, MOST_SKIPPED) : undefined;
  return [
    define<{ query: string; limit: number }>(
      'search_knowledge',
      'Searches the knowledge base by keywords. Gives the best passages, each with its file and line to cite.',
      {
        query: { type: 'string', description: 'The words to look for.' },
        limit: { type: 'integer', description: 'How many passages.', minimum: 1, maximum: 20, default: 4 },
      },
      ['query'],
      async ({ query, limit }) => {
        const knowledge = await open();
        return { sources: await knowledge.search(query, limit), skipped: skippedIn(knowledge) };
      },
    ),
    define<{ offset: number }>(
      'list_knowledge',
      'Lists the files of the knowledge base, with their titles.',
      { offset: { type: 'integer', description: 'The nextOffset of a long list.', minimum: 0, default: 0 } },
      [],
      async ({ offset }) => {
        const knowledge = await open();
        const all = await knowledge.list();
        const end = offset + MOST_LISTED;
        const nextOffset = end < all.length ? end : undefined;
        return { files: all.slice(offset, end), nextOffset, skipped: skippedIn(knowledge) };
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
      async (input) => {
        const { text, nextLine, file, line, title } = (await open()).read(input.file, input.line);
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
