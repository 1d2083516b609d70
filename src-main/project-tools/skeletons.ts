import { posix } from 'node:path';
import { isCodeFile, isKnowledgeFile } from '#shared/documents/tool-folders';

const FUNCTION = `export const description = 'Counts the words of a text.';

export const parameters = {
  type: 'object',
  properties: { text: { type: 'string', description: 'The text to count.' } },
  required: ['text'],
};

export const readOnly = true;

export default async function ({ text }) {
  return { words: text.split(/\\s+/).filter(Boolean).length };
}
`;

/** What a new file holds. Undefined for one outside knowledge/ and tools/. */
export function toolSkeletonOf(file: string): string | undefined {
  if (isCodeFile(file)) return FUNCTION;
  if (!isKnowledgeFile(file)) return undefined;
  return /\.(md|markdown)$/i.test(file) ? `# ${posix.parse(file).name}\n\n` : '';
}
