// What comes back from a ZIP or a server holds generated steps, where the project has a dialogues step.
import { plainText } from '#main/project/plain-text';
import type { Project } from '#main/project/project';
import { DIALOGUES_STEP } from '#shared/dialogues/dialogue-file';
import { ALIASES } from '#shared/documents/fields';
import { kindOf, nameOf } from '#shared/documents/kinds';
import { readValue } from '#shared/values/read-json';
import { isList, isMap, toMap, type Value } from '#shared/values/value';
import { valueAt } from '#shared/values/walk';
import { writeJson } from '#shared/values/write-json';
import { fingerprintOf } from './canonical';

const STEP_LISTS = ['workflowSteps', ...ALIASES.workflowSteps];

/** The dialogues that give this document, or that gave it before they were edited. */
export function dialoguesBehind(project: Project, file: string): string | undefined {
  const [, name] = /^\w+\/(.+)\.dialogues(?:-[\w-]+)?\.json$/.exec(file) ?? [];
  if (name === undefined || project.current(file)) return undefined;
  return project.files().find((other) => kindOf(other) === 'dialogues' && nameOf(other) === name);
}

/** A workflow that is to be `file` and names others by path, as an author writes it. Anything else stays as it is. */
export function foldDialogues(project: Project, file: string, content: Value): Value {
  const theirs = stepsIn(content);
  const folded = fold(project, theirs);
  if (kindOf(file) !== 'workflow' || !isMap(content) || folded.every((step) => theirs.includes(step)))
    return content;
  // Expanding may add or move a templating step, which is no change when it comes back.
  const read = (text: string): readonly Value[] => stepsIn(readValue(text, { lenient: true }).value);
  const isAsWritten =
    project.current(file) && meaningOf(fold(project, read(plainText(project, file)))) === meaningOf(folded);
  const steps = isAsWritten ? read(project.read(file).text) : folded;
  return new Map([...content].map(([key, value]) => [key, STEP_LISTS.includes(key) ? steps : value]));
}

function fold(project: Project, steps: readonly Value[]): Value[] {
  const seen = new Set<string>();
  return steps.flatMap((step) => {
    const named = valueAt(step, ['config', 'uri']);
    const uri = typeof named === 'string' ? dialoguesBehind(project, named) : undefined;
    if (uri === undefined) return [step];
    if (seen.has(uri)) return [];
    seen.add(uri);
    return [toMap({ type: DIALOGUES_STEP, config: { uri } })];
  });
}

function stepsIn(workflow: Value | undefined): readonly Value[] {
  return STEP_LISTS.map((key) => valueAt(workflow, [key])).find(isList) ?? [];
}

function meaningOf(workflowSteps: readonly Value[]): string {
  return fingerprintOf('workflow', writeJson({ workflowSteps }));
}
