import type { Channel, Cue, Need } from './cues';
import type { Rule } from './rule';
import type { Scene } from './scene';

/** Positions of rules in their group, ascending. */
type Positions = readonly number[];
type Shelves = Map<Channel, Map<string, number[]>>;

/** Finds the few rules of a group that a turn can concern. Any other would fail without a side effect. */
export interface RuleIndex {
  readonly byCue: ReadonlyMap<Channel, ReadonlyMap<string, Positions>>;
  /** Rules that need nothing that the index knows of. */
  readonly always: Positions;
}

/** Files each rule under the need that it shares with the fewest others: `tea`, not `drink`. */
export function indexRules(rules: readonly Rule[]): RuleIndex {
  const mentions: Shelves = new Map();
  for (const [position, { needs = [] }] of rules.entries()) {
    for (const cue of needs.flat()) file(mentions, cue, position);
  }
  const crowd = (need: Need): number => need.reduce((sum, cue) => sum + shelf(mentions, cue).length, 0);

  const byCue: Shelves = new Map();
  const always: number[] = [];
  for (const [position, { needs = [] }] of rules.entries()) {
    if (needs.length === 0) {
      always.push(position);
      continue;
    }
    const rarest = needs.reduce((best, need) => (crowd(need) <= crowd(best) ? need : best));
    for (const cue of rarest) file(byCue, cue, position);
  }
  return { byCue, always };
}

/** The rules worth trying, in order. Undefined if that may be any of them. */
export function candidates({ byCue, always }: RuleIndex, scene: Scene): Positions | undefined {
  const lists = new Set<Positions>();
  if (always.length > 0) lists.add(always);
  for (const [channel, shelves] of byCue) {
    const cues = channel.cues(scene);
    if (!cues) return undefined;
    for (const cue of cues) {
      const positions = shelves.get(cue);
      if (positions) lists.add(positions);
    }
  }
  const [first = []] = lists;
  if (lists.size <= 1) return first;
  const merged = new Set<number>();
  for (const positions of lists) for (const position of positions) merged.add(position);
  return [...merged].sort((a, b) => a - b);
}

function file(shelves: Shelves, cue: Cue, position: number): void {
  const positions = shelf(shelves, cue);
  if (positions.at(-1) !== position) positions.push(position);
}

function shelf(shelves: Shelves, { channel, text }: Cue): number[] {
  const byText = shelves.get(channel) ?? new Map<string, number[]>();
  const positions = byText.get(text) ?? [];
  shelves.set(channel, byText.set(text, positions));
  return positions;
}
