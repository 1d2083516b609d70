import { inside, type Source } from '#shared/problems/source';
import type { Refuse } from '../compile/step-type';
import type { Task } from './task';

const PRICES = ['inputPricePer1M', 'outputPricePer1M'] as const;

/** Refuses the numbers with which the server would not deploy a task. */
export function refuseBadNumbers(task: Task, refuse: Refuse): void {
  function refuseNegative<Field extends string>(
    owner: Partial<Record<Field, number>>,
    source: Source,
    fields: readonly Field[],
  ): void {
    for (const field of fields.filter((each) => (owner[each] ?? 0) < 0))
      refuse(
        inside(source, field),
        'invalid-value',
        `"${field}" is negative. Write 0 or more, or remove it.`,
      );
  }

  refuseNegative(task, task.source, PRICES);
  const cascade = task.modelCascade;
  if (!cascade?.enabled || cascade.steps.length === 0) return;

  const source = inside(task.source, 'modelCascade');
  refuseNegative(cascade, source, [...PRICES, 'maxCostPerRun']);
  cascade.steps.forEach((step, at) => refuseNegative(step, inside(source, 'steps', at), PRICES));
  if (cascade.maxTotalDurationMs !== undefined && cascade.maxTotalDurationMs <= 0) {
    const message = '"maxTotalDurationMs" must be above 0. Raise it, or remove it for no limit.';
    refuse(inside(source, 'maxTotalDurationMs'), 'invalid-value', message);
  }
}
