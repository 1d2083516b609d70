// Turns dialogues into the plain files that they compile to. These keep their paths, and so their ids.
import { projectErrors } from '#main/checks/check';
import { documentText, plainText } from '#main/project/plain-text';
import type { Project } from '#main/project/project';
import type { Ejection } from '#shared/contract/dialogues';
import { DIALOGUES_STEP } from '#shared/dialogues/dialogue-file';
import { kindOf, type Document } from '#shared/documents/kinds';
import { Refusal } from '#shared/problems/refusal';
import { Change } from './change';

/**
 * What ejecting a file would do; without one, all that workflows use. The steps of one workflow's dialogues
 * interleave, and a written file takes a generated one's name, so whatever shares a workflow goes along.
 */
export function planEjection(project: Project, wanted?: string): Ejection {
  const all = project.documents('workflow').filter((workflow) => dialoguesIn(workflow).length > 0);
  const dialogues = new Set(wanted === undefined ? all.flatMap(dialoguesIn) : [wanted]);
  const workflows = new Set<string>();
  for (const file of dialogues) {
    for (const workflow of all.filter((each) => dialoguesIn(each).includes(file))) {
      workflows.add(workflow.file);
      for (const other of dialoguesIn(workflow)) dialogues.add(other);
    }
  }
  if (workflows.size === 0) {
    const fault = `No workflow has a step for ${wanted ?? 'dialogues'}, so there is nothing to eject.`;
    throw new Refusal('missing', `${fault} Add a step of the type "${DIALOGUES_STEP}" first.`);
  }
  // A workflow that cannot be read may be one more user.
  const matters = (file: string): boolean =>
    dialogues.has(file) || ['workflow', 'entity'].includes(kindOf(file) ?? '');
  const errors = projectErrors(project).filter(({ file }) => matters(file));
  if (errors.length > 0) throw new Refusal('invalid', 'Mend these errors first, and eject then.', errors);

  const files = project
    .generatedFiles()
    .filter((file) => dialogues.has(project.generatorOf(file)?.document.file ?? ''));
  return { dialogues: [...dialogues], workflows: [...workflows], files };
}

/** All or nothing. The dialogues and their entities stay, unused, for the author to delete. */
export function eject(project: Project, wanted?: string, unsaved: readonly string[] = []): Promise<Ejection> {
  return Change.make(project, async (change) => {
    const ejection = planEjection(project, wanted);
    const { dialogues, workflows, files } = ejection;
    const edited = unsaved.find(
      (file) => [...dialogues, ...workflows].includes(file) || kindOf(file) === 'entity',
    );
    if (edited) throw new Refusal('conflict', `${edited} has unsaved edits. Save it, and eject then.`);

    const rewritten = new Map(workflows.map((file) => [file, plainText(project, file)]));
    await project.create(new Map(files.map((file) => [file, documentText(project, file)])));
    for (const file of files) change.onFailure(() => project.remove(file));
    await change.rewrite(
      [],
      (file, text) => rewritten.get(file) ?? text,
      (file) => rewritten.has(file),
    );
    return ejection;
  });
}

function dialoguesIn({ content }: Document<'workflow'>): string[] {
  return content.workflowSteps.flatMap(({ type, config }) =>
    type === DIALOGUES_STEP ? String(config.uri) : [],
  );
}
