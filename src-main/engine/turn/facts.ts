// The user's memory while a turn runs: what it held at first, with the turn's own changes.
import type { Fact, FactChange } from '../world';
import type { Turn } from './turn';

const known = new WeakMap<Turn, readonly Fact[]>();

/** Of all agents, newest first. */
export function factsOf(turn: Turn): readonly Fact[] {
  if (!known.has(turn)) known.set(turn, turn.world.facts());
  return known.get(turn) ?? [];
}

export function changeFact(turn: Turn, change: FactChange): void {
  known.set(turn, withChange(factsOf(turn), change));
  turn.world.changeFact(change);
}

export function storeFact(turn: Turn, after: Fact): void {
  changeFact(turn, { before: factsOf(turn).find((fact) => isReplacedBy(fact, after)), after });
}

export function withChange(facts: readonly Fact[], { before, after }: FactChange): Fact[] {
  const kept = facts.filter((fact) => !before || !isSameEntry(fact, before));
  return after ? [after, ...kept] : kept;
}

/** A global entry replaces the global one of its key; any other replaces its own agent's. */
export function isReplacedBy(fact: Fact, added: Fact): boolean {
  if (fact.key !== added.key) return false;
  return added.visibility === 'global' ? fact.visibility === 'global' : fact.agentId === added.agentId;
}

export function isSameEntry(one: Fact, other: Fact): boolean {
  return one.key === other.key && one.visibility === other.visibility && one.agentId === other.agentId;
}

export function isVisibleTo(fact: Fact, agentId: string, groupId: string | undefined): boolean {
  if (fact.visibility === 'group') return groupId !== undefined && fact.groupIds.includes(groupId);
  return fact.visibility === 'global' || fact.agentId === agentId;
}
