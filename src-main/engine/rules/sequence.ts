// What input and action matchers have in common: a run of items, looked for in one turn or in all.
import type { TurnMemory } from '#shared/conversation/memory';
import type { Occurrence } from '#shared/documents/rules';
import { count } from '#shared/wording';
import { decision, type Test } from './condition';
import type { Channel, Need } from './cues';
import { turnCounter } from './history';
import type { Scene } from './scene';
import { shorten } from './wording';

/** The expressions or the actions of a turn. */
export interface Subject<Item> {
  /** `expression` or `action`. */
  readonly noun: string;
  /** How a verdict begins, for each place to look in. */
  readonly claims: Readonly<Record<Occurrence, string>>;
  readonly channels: { readonly currentStep: Channel; readonly lastStep: Channel };
  current(scene: Scene): readonly Item[];
  past(turn: TurnMemory): readonly Item[];
  /** The items of a turn, finished or not, as text. */
  print(turn: TurnMemory): string;
  printWanted(items: readonly Item[]): string;
  nameOf(item: Item): string;
  /** The cues that any turn with these items has. */
  cuesOf(items: readonly Item[]): readonly string[];
  matches(wanted: Item, item: Item): boolean;
}

export function containsRun<Item>(
  items: readonly Item[],
  run: readonly Item[],
  matches: (wanted: Item, item: Item) => boolean,
): boolean {
  for (let start = 0; start + run.length <= items.length; start++) {
    if (run.every((wanted, at) => matches(wanted, items[start + at] as Item))) return true;
  }
  return false;
}

export function sequenceTest<Item>(
  subject: Subject<Item>,
  run: readonly Item[],
  occurrence: Occurrence,
): Test {
  const nothing = `no ${subject.noun}s`;
  const acceptsNothing = run.length === 1 && run.every((item) => subject.nameOf(item) === 'empty');
  const isIn = (items: readonly Item[]): boolean =>
    items.length === 0 ? acceptsNothing : containsRun(items, run, subject.matches);

  const wanted = acceptsNothing ? nothing : shorten(subject.printWanted(run));
  const expected = `${subject.claims[occurrence]} ${wanted}${run.length > 1 ? ' in a row' : ''}`;

  if (occurrence === 'anyStep' || occurrence === 'never') {
    const countEarlier = turnCounter((turn) => isIn(subject.past(turn)));
    return {
      expected,
      decide(scene) {
        const turns = countEarlier(scene.turn.history) + Number(isIn(subject.current(scene)));
        const found = turns > 0 ? count(turns, 'such turn') : 'no such turn';
        return decision(occurrence === 'never' ? turns === 0 : turns > 0, found);
      },
    };
  }

  const channel = subject.channels[occurrence];
  return {
    expected,
    needs: acceptsNothing ? [] : subject.cuesOf(run).map((text): Need => [{ channel, text }]),
    decide(scene) {
      const turn = occurrence === 'currentStep' ? scene.turn.current : scene.turn.history?.turn;
      if (!turn) return decision(false, 'no previous turn');
      const items = occurrence === 'currentStep' ? subject.current(scene) : subject.past(turn);
      return decision(isIn(items), shorten(subject.print(turn)) || nothing);
    },
  };
}
