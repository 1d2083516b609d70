// A message for each phrasing, with a likely value in place of each variable and entity.
import { generationsOf } from '#main/dialogues/origins';
import type { SlotUse } from '#main/dialogues/plan';
import type { Bot } from '#main/engine/compile/bot';
import type { Variable } from '#shared/dialogues/dialogue-file';
import { containsRange, type Bound } from '#shared/dialogues/range';
import { addTo } from '#shared/grouping';
import { sourceKey } from '#shared/problems/source';

const EXAMPLES: Partial<Record<Variable['type'], string>> = {
  word: 'Ada',
  text: 'something else',
  date: '24.12.2030',
  time: '10:30',
  location: 'Vienna',
};

/** By dialogue. */
export function inputsByDialogue(bot: Bot): Map<string, string[]> {
  const inputs = new Map<string, string[]>();
  for (const { compiled } of generationsOf(bot)) {
    for (const { dialogue, parts } of compiled.plan.phrasings) {
      const key = sourceKey({ file: compiled.file, path: dialogue.path });
      const input = parts.map((part) => (typeof part === 'string' ? part : exampleOf(part))).join(' ');
      addTo(inputs, key, input);
    }
  }
  return inputs;
}

/** A collection's nth value needs that many, and its duplicate comes when the walk repeats a message. */
function exampleOf({ slot: { variable, table, bounds }, trigger }: SlotUse): string {
  if (!table) return EXAMPLES[variable.type] ?? String(numberWithin(bounds));
  const rows = table.rows.slice(0, typeof trigger === 'number' ? trigger : 1);
  return rows.map(({ cells }) => cells[0]).join(' ');
}

function numberWithin(bounds: readonly Bound[]): number {
  const limits = bounds.map(({ limit }) => limit);
  const middle = (Math.min(...limits) + Math.max(...limits)) / 2;
  const fits = (limit: number): boolean =>
    containsRange(bounds, [
      { operator: '>=', limit },
      { operator: '<=', limit },
    ]);
  return [2, ...limits.flatMap((limit) => [limit, limit + 1, limit - 1]), middle].find(fits) ?? 2;
}
