import {
  FUNCTIONS_FOLDER,
  isCodeFile,
  isKnowledgeFile,
  KNOWLEDGE_FOLDER,
} from '#shared/documents/tool-folders';
import { createFile } from '../files/operations';
import { askForName } from '../language/name-dialog';

export function newArticle(): Promise<void> {
  return askForFile('New article', 'Each of its sections is a passage that a search can cite.', (name) => {
    const file = `${KNOWLEDGE_FOLDER}/${name}`;
    return isKnowledgeFile(file) ? file : `${file}.md`;
  });
}

export function newFunction(): Promise<void> {
  return askForFile('New function', 'A model or a workflow step calls it by this name.', (name) => {
    const file = `${FUNCTIONS_FOLDER}/${name}`;
    return isCodeFile(file) ? file : `${file}.js`;
  });
}

function askForFile(title: string, description: string, fileOf: (name: string) => string): Promise<void> {
  return askForName({
    title,
    description,
    submitLabel: 'Create',
    initial: 'untitled',
    hint: (name) => `Creates ${fileOf(name)}`,
    onSubmit: (name) => createFile(fileOf(name), undefined),
  });
}
