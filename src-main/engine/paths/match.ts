import { printValue } from '#shared/values/print';
import { isList, type Value } from '#shared/values/value';

/** An empty text counts as absent. */
export interface ValueTest {
  readonly equals?: string | undefined;
  readonly contains?: string | undefined;
}

/** Whether what a path found passes either test. With no test, anything but null and `false` passes. */
export function matchesValue(found: Value, { equals, contains }: ValueTest): boolean {
  if (found === null) return false;
  if (!equals && !contains) return found !== false;
  if (equals && printValue(found) === equals) return true;
  return !!contains && (typeof found === 'string' || isList(found)) && found.includes(contains);
}
