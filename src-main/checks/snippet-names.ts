import { documentsIn, isOfKind, type Check } from './family';

/** Templates find a snippet by the name inside it, so two files cannot share one. */
export const snippetNames: Check = (project, files) => {
  const owners = new Map<string, string>();
  return documentsIn(project, files).flatMap((document) => {
    if (!isOfKind(document, 'snippet')) return [];
    const { file, content } = document;
    const owner = owners.get(content.name) ?? file;
    owners.set(content.name, owner);
    if (owner === file) return [];
    return project.toProblem({
      severity: 'error',
      code: 'duplicate-snippet',
      source: { file, path: ['name'] },
      message: `${owner} already holds a snippet named "${content.name}". Rename one of them.`,
    });
  });
};
