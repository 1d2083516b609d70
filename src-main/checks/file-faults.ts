import { generationOf } from '#main/dialogues/generation';
import { checkDocument } from '#main/engine/compile/bot';
import { isError } from '#shared/problems/problem';
import { eachDocument, eachOfKind, type Check } from './family';

/** Loading has found these too, but its problems lack the paths by which forms mark their rows. */
const refusals = eachDocument(checkDocument);
const ofDialogues = eachOfKind('dialogues', (document) => generationOf(document)?.findings ?? []);

/** What loading found: files that cannot be read, and errors of encoding, syntax, schema and compilation. */
export const fileFaults: Check = (project, files) => [
  ...files.flatMap((file) =>
    project.faults(file).filter((fault) => !isError(fault) || typeof project.current(file) !== 'object'),
  ),
  ...refusals(project, files),
  ...ofDialogues(project, files),
];
