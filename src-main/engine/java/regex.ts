import { JavaFault } from './fault';
import { translatePattern, type Groups } from './regex-translate';

export interface RegexOptions {
  /** Match the whole text, as Java's `matches` does, not a part of it. */
  readonly whole?: boolean;
  readonly global?: boolean;
}

export interface JavaRegex {
  /** Read its groups with `groupOf`: the translation may add some of its own. */
  readonly regex: RegExp;
  readonly groups: Groups;
}

/** A JavaScript expression that matches what the Java one does. The error is a sentence for a bot author. */
export function compileJavaRegex(
  pattern: string,
  { whole = false, global = false }: RegexOptions = {},
): JavaRegex | { readonly error: string } {
  try {
    const { source, flags, groups } = translatePattern(pattern, global);
    return { regex: new RegExp(whole ? `^(?:${source})$` : source, flags), groups };
  } catch (error) {
    if (error instanceof JavaFault) return { error: error.message };
    if (error instanceof SyntaxError) return { error: 'The pattern is too large. Split it into several.' };
    throw error;
  }
}

/** What a group matched, by its number in the Java pattern. */
export function groupOf(match: RegExpMatchArray, group: number): string | undefined {
  return group === 0 ? match[0] : match.groups?.[`g${group}`];
}

const compiled = new Map<string, ReturnType<typeof compileJavaRegex>>();
const MOST_KEPT = 1000;
const LONGEST_KEPT = 10_000;

/**
 * Like `compileJavaRegex`, for patterns that come up in every turn: preparing one with Unicode classes
 * takes far longer than matching it. The result is shared, so its `lastIndex` must stay 0.
 */
export function compileOnce(pattern: string, options: RegexOptions): ReturnType<typeof compileJavaRegex> {
  const key = `${options.whole} ${options.global} ${pattern}`;
  const result = compiled.get(key) ?? compileJavaRegex(pattern, options);
  if (compiled.size > MOST_KEPT) compiled.clear();
  if (pattern.length <= LONGEST_KEPT) compiled.set(key, result);
  return result;
}
