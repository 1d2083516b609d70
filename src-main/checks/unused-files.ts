import { generationOf } from '#main/dialogues/generation';
import { slotsOf } from '#main/outline/slots';
import { DIALOGUES_STEP } from '#shared/dialogues/dialogue-file';
import { kindOf, KINDS, type Document, type Kind } from '#shared/documents/kinds';
import type { Problem } from '#shared/problems/problem';
import { startOf } from '#shared/problems/source';
import { documentsIn, type Check } from './family';

const STEP_REMEDY = 'Name it in a workflow step';
const REMEDIES: Partial<Record<Kind, string>> = {
  workflow: 'Add it to an agent’s "workflows"',
  dictionary: 'Add it to the "dictionaries" of a parser step',
  dialogues: `Name it in a workflow step of the type "${DIALOGUES_STEP}"`,
  entity: 'Write its name between percent signs in a dialogue',
  rules: STEP_REMEDY,
  properties: STEP_REMEDY,
  http: STEP_REMEDY,
  outputs: STEP_REMEDY,
  llm: STEP_REMEDY,
  mcp: STEP_REMEDY,
};

/** Files that nothing names. Those of an unused workflow are left to that workflow's warning. */
export const unusedFiles: Check = (project, files) => {
  const naming = project
    .files()
    .filter((file) => ['agent', 'workflow', 'dialogues'].includes(kindOf(file) ?? ''));
  const documents = documentsIn(project, naming);
  if (project.agents().length === 0 || documents.length < naming.length) return [];
  const named = new Set(documents.flatMap(filesNamedBy));
  // A name that leads nowhere is an error already, and may be meant for the file that looks unused.
  if ([...named].some((file) => file !== '' && !project.current(file))) return [];

  return documentsIn(project, files).flatMap(({ kind, file }): Problem | [] => {
    const remedy = REMEDIES[kind];
    if (!remedy || named.has(file)) return [];
    const message = `No agent uses this ${KINDS[kind].noun}, so it neither runs nor is exported. ${remedy}, or delete it.`;
    return { severity: 'warning', code: 'unused-file', message, ...startOf(file), endColumn: 2, path: [] };
  });
};

function filesNamedBy(document: Document): string[] {
  const generation = generationOf(document);
  // An entity that is missing counts as a name that leads nowhere.
  if (generation) return [...generation.entities].map(([name, entity]) => entity?.file ?? name);
  return slotsOf(document).flatMap(({ kind, text }) => (kind === 'file' ? text : []));
}
