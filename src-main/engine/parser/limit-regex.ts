import { LIMITS } from '#shared/limits';
import type { Source } from '#shared/problems/source';
import { TurnFailure } from '../turn/failure';
import type { World } from '../world';

/** The only part of the world that parsing needs. */
export type RegexLimiter = Pick<World, 'limitRegex'>;

/** Runs an author's regular expressions. Past the time limit, it fails with the source that `blame` gives. */
export function withinRegexLimit<T>(world: RegexLimiter, work: () => T, blame: () => Source): T {
  const outcome = world.limitRegex(work);
  if (outcome) return outcome.result;
  throw new TurnFailure(
    `This regular expression took longer than the limit of ${LIMITS.regexMs} ms on the input. ` +
      'Simplify it: a repetition inside a repetition, as in (a+)+, is the usual cause.',
    blame(),
  );
}
