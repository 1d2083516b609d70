// Where a condition can go among the connectors and negations of its rule. Destinations are those of a move `Edit`.
import type { JsonPath } from '#shared/problems/source';
import type { Side } from '../kit/dragging';
import { isWithin, listAt, textAt, valueAt, type Written } from '../kit/values';
import { conditionKindOf } from './condition-kinds';

/** To the end of the connector or negation just above, or else to the start of the one just below. */
export function inward(file: Written, from: JsonPath): JsonPath | undefined {
  const neighbour = (shift: number): JsonPath => [...from.slice(0, -1), Number(from.at(-1)) + shift];
  const [above, below] = [neighbour(-1), neighbour(1)];
  if (canHold(valueAt(file, ...above)))
    return [...above, 'conditions', listAt(file, ...above, 'conditions').length];
  return canHold(valueAt(file, ...below)) ? [...below, 'conditions', 0] : undefined;
}

/** To just below the condition that holds it. */
export function outward(from: JsonPath): JsonPath | undefined {
  const holder = from.slice(0, -2);
  return holder.at(-2) === 'conditions' ? [...holder.slice(0, -1), Number(holder.at(-1)) + 1] : undefined;
}

/** Beside another condition of any depth, or at the end of a list if `over` is past it. Never into itself. */
export function dropped(file: Written, from: JsonPath, over: JsonPath, side: Side): JsonPath | undefined {
  if (over.length > from.length && isWithin(over, from)) return undefined;
  const list = over.slice(0, -1);
  const position = Math.min(Number(over.at(-1)) + (side === 'after' ? 1 : 0), listAt(file, ...list).length);
  const leavesGap = over.length === from.length && isWithin(from, list) && Number(from.at(-1)) < position;
  return [...list, leavesGap ? position - 1 : position];
}

/** The path that it has afterwards: what it goes into moves up if it stood below. */
export function arrival(from: JsonPath, to: JsonPath): JsonPath {
  const depth = from.length - 1;
  const movesUp =
    to.length > from.length && isWithin(to, from.slice(0, -1)) && Number(to[depth]) > Number(from[depth]);
  return to.map((key, at) => (movesUp && at === depth ? Number(key) - 1 : key));
}

function canHold(condition: Written): boolean {
  return conditionKindOf(textAt(condition, 'type'))?.isNesting ?? false;
}
