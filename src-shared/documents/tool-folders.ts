// The two folders that no ZIP carries. A bot reaches them as tools.

export const KNOWLEDGE_FOLDER = 'knowledge';
export const FUNCTIONS_FOLDER = 'tools';

export function isKnowledgeFile(file: string): boolean {
  return file.startsWith(`${KNOWLEDGE_FOLDER}/`) && /\.(md|markdown|txt|html?)$/i.test(file);
}

/** A function, or a module that functions import. */
export function isCodeFile(file: string): boolean {
  return file.startsWith(`${FUNCTIONS_FOLDER}/`) && /\.m?js$/.test(file);
}
