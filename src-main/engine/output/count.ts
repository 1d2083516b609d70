import { recordOf, type History } from '#shared/conversation/memory';

/** A history never changes, so a count is kept with it, and the next one need only go back that far. */
const counts = new WeakMap<History, Map<string, number>>();

/** How many of these turns had the action. */
export function countTurnsWith(action: string, history: History | undefined): number {
  if (!history) return 0;
  let count = 0;
  for (let link: History | undefined = history; link; link = link.earlier) {
    const known = counts.get(link)?.get(action);
    if (known !== undefined) {
      count += known;
      break;
    }
    if (recordOf(link.turn, 'actions')?.includes(action)) count++;
  }
  counts.set(history, (counts.get(history) ?? new Map<string, number>()).set(action, count));
  return count;
}
