// What a conversation knows of the agents that it has asked, made or recruited. Each turn holds its own part.
import { turnsOf, type Team } from '#shared/conversation/memory';
import type { Turn } from '../../../turn/turn';

const NO_TEAM: Team = { turns: [], created: [], removed: [], recruited: [] };

/** Over all turns so far, oldest first. */
export function teamOf({ history, team }: Turn): Team {
  return joined([...turnsOf(history).map((each) => each.team), team]);
}

/** Adds to the turn's part. */
export function updateTeam(turn: Turn, added: Partial<Team>): void {
  turn.team = joined([turn.team, { ...NO_TEAM, ...added }]);
}

function joined(parts: readonly (Team | undefined)[]): Team {
  const all = parts.filter((part) => part !== undefined);
  return {
    turns: all.flatMap(({ turns }) => turns),
    created: all.flatMap(({ created }) => created),
    removed: all.flatMap(({ removed }) => removed),
    recruited: all.flatMap(({ recruited }) => recruited),
  };
}
