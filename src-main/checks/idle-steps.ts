import { STEP_TYPES } from '#main/engine/compile/step-types';
import { DIALOGUES_STEP } from '#shared/dialogues/dialogue-file';
import type { Finding } from '#shared/problems/problem';
import { eachOfKind } from './family';

const SCHEME = 'eddi://';

/** Steps that do nothing. */
export const idleSteps = eachOfKind('workflow', ({ file, content }) =>
  content.workflowSteps.flatMap(({ type }, at): Finding | [] => {
    const reason = type === undefined || type === DIALOGUES_STEP ? undefined : whyIdle(type);
    return reason
      ? { severity: 'warning', ...reason, source: { file, path: ['workflowSteps', at, 'type'] } }
      : [];
  }),
);

function whyIdle(type: string): { code: string; message: string } | undefined {
  if (type.startsWith(SCHEME)) return undefined;
  const meant = STEP_TYPES.flatMap(({ ids }) => ids).find((id) => `.${id}`.endsWith(`.${lastName(type)}`));
  const remedy = meant ? `Write "${SCHEME}${meant}".` : 'Correct the type, or remove the step.';
  const message = `The server skips this step, because its type does not start with ${SCHEME}. ${remedy}`;
  return { code: 'skipped-step', message };
}

function lastName(type: string): string {
  return type.slice(type.lastIndexOf('.') + 1);
}
