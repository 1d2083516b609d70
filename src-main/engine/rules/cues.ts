// What the index knows of rules and turns. Things that match always share their cues; things that share
// a cue need not match, so the index only ever proposes rules, and their conditions decide.
import { numberOf, type Expression } from '../expressions/expression';
import type { Scene } from './scene';

/** What a matcher looks through: the items of this turn or the previous one, or the value at a path. */
export interface Channel {
  /** Undefined if a wildcard among the items could stand for any cue. */
  cues(scene: Scene): readonly string[] | undefined;
}

export interface Cue {
  readonly channel: Channel;
  readonly text: string;
}

/** A need is met if the turn has one of its cues. */
export type Need = readonly Cue[];

export interface ExpressionCues {
  readonly cues: readonly string[];
  readonly hasWildcard: boolean;
}

/** Deeper arguments seldom tell rules apart, and a user can type any number of brackets. */
const MAX_DEPTH = 3;

/** One cue for each name, with the names above it: `drink(tea, *)` gives `drink` and `drink(tea`. */
export function cuesOfExpressions(expressions: readonly Expression[]): ExpressionCues {
  const cues: string[] = [];
  let hasWildcard = false;

  function collect(list: readonly Expression[], above: string, depth: number): void {
    for (const expression of list) {
      const { name, args } = expression;
      if (name === '*') {
        hasWildcard = true;
        continue;
      }
      // Numbers match by value, so `05` and `5.0` need the same cue.
      const cue = above + (numberOf(expression) ?? name);
      cues.push(cue);
      if (args.length > 0 && depth < MAX_DEPTH) collect(args, `${cue}(`, depth + 1);
    }
  }

  collect(expressions, '', 1);
  return { cues, hasWildcard };
}
