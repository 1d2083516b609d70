import type { Value, ValueMap } from '#shared/values/value';
import { templateData } from '../turn/template-data';
import type { Turn } from '../turn/turn';

/** Roots that only the remaining instructions of one step see. They hide those of the same name. */
export type Locals = Map<string, Value>;

/** Where the templates and paths of the next instruction start. */
export function stepData(turn: Turn, locals: Locals): ValueMap {
  const data = templateData(turn);
  for (const [root, value] of locals) data.set(root, value);
  return data;
}

/** Lets the rest of the step see the context as it is now, whatever happens to the turn's. */
export function holdContext(turn: Turn, locals: Locals): void {
  const data = stepData(turn, locals);
  for (const root of ['context', ...turn.context.keys()]) {
    if (data.has(root) && root !== 'memory' && root !== 'properties')
      locals.set(root, data.get(root) ?? null);
  }
}
