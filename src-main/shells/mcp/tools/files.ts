import { checkProject } from '#main/checks/check';
import { MANIFEST_FILE } from '#main/project/manifest';
import { requireProjectPath } from '#main/project/paths';
import { STORED_KINDS } from '#main/stores/catalogue';
import { kindOf } from '#shared/documents/kinds';
import { isError } from '#shared/problems/problem';
import { Refusal } from '#shared/problems/refusal';
import { filled, text } from '../arguments';
import { tool } from '../tool';

const path = filled('From the project’s folder, such as rules/main.json.');

/** A client is no more trusted than a project, so it writes data and never code. */
const WRITABLE = /^(?!tools\/).+\/.+\.(json|ya?ml|csv|md|txt|html?)$/;

export const fileTools = [
  tool({
    name: 'list_files',
    description:
      'List the files of the project. Documents come with the ids by which the other tools know them.',
    effect: 'reads',
    input: {},
    async run(_, { bench: { project } }) {
      const files = project.files().map((path) => {
        const kind = kindOf(path);
        const { id, version } = kind && STORED_KINDS.includes(kind) ? project.lock.identity(path) : {};
        return { path, kind, id, version };
      });
      return { folder: project.folder, files };
    },
  }),
  tool({
    name: 'read_file',
    description:
      'Read a file of the project as it is written. Gives its text, and the revision that write_file takes.',
    effect: 'reads',
    input: { path },
    run: ({ path }, { bench }) => ({ path, ...bench.project.read(path) }),
  }),
  tool({
    name: 'write_file',
    description:
      'Create or replace a file of the project. It takes effect at once, and a new agent is deployed. Files name each other by path. Gives the file’s problems.',
    effect: 'destroys',
    input: {
      path,
      text: text('The whole file.'),
      revision: text('To replace a file: its revision, from read_file or the last write_file.').optional(),
    },
    async run({ path, text, revision }, { bench: { project } }) {
      requireWritable(path);
      if (!revision && project.files().includes(path))
        throw new Refusal(
          'conflict',
          `${path} exists. To replace it, pass the revision that read_file gives.`,
        );
      const written = await project.write(path, text, revision || null);
      const all = checkProject(project);
      const problems = all.filter(({ file }) => file === path);
      return { path, revision: written.revision, problems, errorsInProject: all.filter(isError).length };
    },
  }),
  tool({
    name: 'delete_file',
    description: 'Delete a file of the project. Files that name it are left as they are.',
    effect: 'destroys',
    input: { path },
    async run({ path }, { bench: { project } }) {
      requireWritable(path);
      await project.remove(path);
      return { action: 'deleted', path };
    },
  }),
];

function requireWritable(file: string): void {
  requireProjectPath(file);
  if (file === MANIFEST_FILE || WRITABLE.test(file)) return;
  throw new Refusal(
    'invalid',
    `${file} cannot be changed through MCP, only ${MANIFEST_FILE} and the data files in the project’s folders. Ask the user to edit it.`,
  );
}
