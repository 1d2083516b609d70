// A project's files as a server is to have them, which knows nothing of dialogues.
import { runningSteps } from '#main/dialogues/compile-agent';
import { generationOf } from '#main/dialogues/generation';
import { DIALOGUES_STEP } from '#shared/dialogues/dialogue-file';
import { kindOf, type Document } from '#shared/documents/kinds';
import { applyEditsToText } from '#shared/json-text/apply-edits';
import type { Edit } from '#shared/json-text/edit';
import type { Source } from '#shared/problems/source';
import { writeIndentedJson } from '#shared/values/write-json';
import type { Project } from './project';

/** The JSON of a file or of a generated document. */
export function documentText(project: Project, file: string): string {
  const generated = project.generatorOf(file)?.compiled.documents.get(file);
  return generated ? writeIndentedJson(generated) : project.read(file).text;
}

/** Like `documentText`, but a workflow has generated steps in place of its dialogues steps. */
export function plainText(project: Project, file: string): string {
  const text = documentText(project, file);
  const workflow = kindOf(file) === 'workflow' ? project.current(file) : undefined;
  const edits = typeof workflow === 'object' ? expansionOf(project, workflow as Document<'workflow'>) : [];
  return edits.length > 0 ? applyEditsToText(text, edits) : text;
}

function expansionOf(project: Project, workflow: Document<'workflow'>): Edit[] {
  const { file, content } = workflow;
  if (!content.workflowSteps.some(({ type }) => type === DIALOGUES_STEP)) return [];
  const running = runningSteps(workflow, (uri) => generationOf(project.document('dialogues', String(uri))));
  const at = (position: number): Source => ({ file, path: ['workflowSteps', position] });
  const edits: Edit[] = [];
  // The written steps that have no place yet. They stand behind those that have one.
  const waiting = [...content.workflowSteps];
  for (const [position, { step, generation }] of running.entries()) {
    if (generation) {
      edits.push({ kind: 'insert', source: at(position), value: { type: step.type, config: step.config } });
      continue;
    }
    const ahead = waiting.indexOf(step);
    waiting.splice(ahead, 1);
    if (ahead > 0) edits.push({ kind: 'move', source: at(position + ahead), to: at(position).path });
  }
  return [...edits, ...waiting.map((): Edit => ({ kind: 'remove', source: at(running.length) }))];
}
