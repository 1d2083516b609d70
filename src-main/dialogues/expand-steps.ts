import type { CompiledDialogues, GeneratedStep } from './compiled';

/** A step of the expanded workflow, and the position of the written step that it is or comes from. */
export interface PlacedStep<Step> {
  readonly step: Step | GeneratedStep;
  readonly origin: number;
}

const RULES = /^eddi:\/\/ai\.labs\.(?:behavior|rules)$/;
const TEMPLATING = 'eddi://ai.labs.templating';

/**
 * Puts generated steps in place of a workflow's dialogues steps. Their fallbacks wait for the last rules.
 * Answers must be rendered exactly once, or what users typed would run as a template: so a templating
 * step is added only if there is none, and one that stands too early moves behind the answers.
 */
export function expandSteps<Step extends { readonly type?: string }>(
  steps: readonly Step[],
  dialoguesOf: (step: Step) => CompiledDialogues | undefined,
): PlacedStep<Step>[] {
  const written = steps.map((step, origin) => ({ step, origin, dialogues: dialoguesOf(step) }));
  const lastDialogues = written.filter(({ dialogues }) => dialogues).at(-1)?.origin;
  if (lastDialogues === undefined) return steps.map((step, origin) => ({ step, origin }));
  const lastRules = written.filter(({ step }) => RULES.test(step.type ?? '')).at(-1)?.origin ?? 0;
  const closeAt = Math.max(lastDialogues, lastRules);

  const closing: PlacedStep<Step>[] = written.flatMap(
    ({ dialogues, origin }) => dialogues?.closingSteps.map((step) => ({ step, origin })) ?? [],
  );
  const templating = written.filter(({ step }) => step.type === TEMPLATING).at(-1);
  const moved = templating && templating.origin < closeAt ? templating : undefined;
  if (!templating || moved) {
    closing.push({
      step: moved?.step ?? { type: TEMPLATING, config: {} },
      origin: moved?.origin ?? lastDialogues,
    });
  }

  return written.flatMap(({ step, origin, dialogues }) => {
    const own = dialogues?.steps ?? (origin === moved?.origin ? [] : [step]);
    return [...own.map((each) => ({ step: each, origin })), ...(origin === closeAt ? closing : [])];
  });
}
