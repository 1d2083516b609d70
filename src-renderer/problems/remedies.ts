// What an author can do about a problem, in the panel and in the editor alike.
import type { Problem, Silence } from '#shared/problems/problem';
import { Refusal } from '#shared/problems/refusal';
import { call } from '../connection/client';
import { applyEdits } from '../editor/apply-edits';
import { unsavedFiles } from '../editor/store';
import { useProject } from '../project/store';

let isFixing = false;

export async function fixProblem(problem: Problem): Promise<void> {
  // A fix names list positions, which an earlier fix or an unsaved edit may have moved.
  if (!problem.fix || isFixing || !useProject.getState().project?.problems.includes(problem)) return;
  const { edits } = problem.fix;
  const unsaved = unsavedFiles().find((file) => edits.some(({ source }) => source.file === file));
  if (unsaved)
    throw new Refusal('conflict', `This fix is for ${unsaved} as it was last saved. Save it first.`);
  isFixing = true;
  try {
    await applyEdits(edits);
  } finally {
    isFixing = false;
  }
}

export interface Silencing {
  readonly title: string;
  readonly run: () => Promise<void>;
}

/** None for an error. */
export function silencingsOf({ severity, code, file }: Problem): Silencing[] {
  const silencing = (where: string, silence: Silence): Silencing => ({
    title: `Silence ${code} in ${where}`,
    run: () => call('checks.silence', silence),
  });
  return severity === 'error'
    ? []
    : [silencing('this file', { code, file }), silencing('the project', { code })];
}
