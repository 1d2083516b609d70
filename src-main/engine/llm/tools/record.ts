// The cache, the rate limits and the budget have no state of their own. They read what each turn's tools left.
import type { History } from '#shared/conversation/memory';
import type { KeptText, ToolUse, TurnTools } from '#shared/conversation/tools';
import type { Turn } from '../../turn/turn';

function toolsIn(histories: readonly (History | undefined)[]): TurnTools[] {
  const found: TurnTools[] = [];
  for (let link of histories)
    for (; link; link = link.earlier) if (link.turn.tools) found.push(link.turn.tools);
  return found;
}

function textAmong(tools: readonly TurnTools[], key: string, now: number): string | undefined {
  return tools.flatMap(({ kept }) => kept).find((each) => each.key === key && each.until > now)?.text;
}

export function keptText(
  histories: readonly (History | undefined)[],
  key: string,
  now: number,
): string | undefined {
  return textAmong(toolsIn(histories), key, now);
}

/** What this conversation has kept under a key. */
export function ownText({ tools, history, undone, world }: Turn, key: string): string | undefined {
  return textAmong([tools, ...toolsIn([history, undone])], key, world.time);
}

export function keep(turn: Turn, texts: readonly KeptText[]): void {
  turn.updateTools({ kept: [...turn.tools.kept, ...texts] });
}

/** Oldest first. */
export function usesOf({ tools, history, undone }: Turn): ToolUse[] {
  return [...toolsIn([history, undone]), tools]
    .flatMap(({ uses }) => uses)
    .sort((one, other) => one.time - other.time);
}

export function countUse(turn: Turn, name: string, costUsd: number): void {
  turn.updateTools({ uses: [...turn.tools.uses, { name, time: turn.world.time, costUsd }] });
}

export function totalCost(uses: readonly ToolUse[]): number {
  return uses.reduce((sum, { costUsd }) => sum + costUsd, 0);
}
