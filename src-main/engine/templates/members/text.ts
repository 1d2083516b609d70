import { LIMITS } from '#shared/limits';
import { formatText } from '../../java/format';
import { compileOnce, type JavaRegex, type RegexOptions } from '../../java/regex';
import * as java from '../../java/text';
import { isValue, type Datum } from '../datum';
import { checkLength, fail, type Rendering } from '../rendering';
import { excerpt } from '../syntax/fault';
import { members, methodsOf, type Call } from './method';

const { method, variadic } = methodsOf<string>();

/** Compiling and timing one match costs about as much as this many lookups. */
const STEPS_PER_MATCH = 1000;
/** Splitting at plain characters cannot run long, and timing it would cost far more than doing it. */
const SHORT_SEPARATOR = /^[^\\^$.|?*+()[\]{}]{1,4}$/;
export const STEPS_PER_FORMAT_CHARACTER = 8;

export const TEXT_MEMBERS = members<string>({
  length: method([], (text) => text.length),
  'isEmpty empty': method([], (text) => text === ''),
  'isBlank blank': method([], java.isBlank),
  toLowerCase: method([], (text) => text.toLowerCase()),
  toUpperCase: method([], (text) => text.toUpperCase()),
  trim: method([], java.trim),
  strip: method([], (text) => java.stripTrailing(java.stripLeading(text))),
  stripLeading: method([], (text) => java.stripLeading(text)),
  stripTrailing: method([], (text) => java.stripTrailing(text)),
  charAt: method(['int'], (text, [at]) => ({ kind: 'character', content: substring(text, at, at + 1) })),
  substring: [
    method(['int'], (text, [from]) => substring(text, from, text.length)),
    method(['int', 'int'], (text, [from, to]) => substring(text, from, to)),
  ],
  indexOf: [
    method(['text'], (text, [part]) => text.indexOf(part)),
    method(['text', 'int'], (text, [part, from]) => text.indexOf(part, from)),
  ],
  lastIndexOf: [
    method(['text'], (text, [part]) => text.lastIndexOf(part)),
    method(['text', 'int'], (text, [part, from]) => (from < 0 ? -1 : text.lastIndexOf(part, from))),
  ],
  contains: method(['text'], (text, [part]) => text.includes(part)),
  startsWith: [
    method(['text'], (text, [part]) => text.startsWith(part)),
    method(['text', 'int'], (text, [part, at]) => at >= 0 && at <= text.length && text.startsWith(part, at)),
  ],
  endsWith: method(['text'], (text, [part]) => text.endsWith(part)),
  equalsIgnoreCase: method(['any'], (text, [other]) => {
    if (typeof other === 'string') return java.foldCase(text) === java.foldCase(other);
    return other === null ? false : undefined;
  }),
  compareTo: method(['text'], (text, [other]) => java.compareTexts(text, other)),
  compareToIgnoreCase: method(['text'], (text, [other]) =>
    java.compareTexts(java.foldCase(text), java.foldCase(other)),
  ),
  concat: method(['text'], (text, [more]) => text + more),
  '+': method(['any'], (text, [more], { rendering }) => text + rendering.print(more)),
  repeat: method(['int'], (text, [count]) => {
    if (count < 0) fail(`A text cannot be repeated ${count} times. Give 0 or more.`);
    checkLength(text.length * count);
    return text.repeat(count);
  }),
  replace: method(['text', 'text'], (text, [target, replacement], { rendering }) => {
    const parts = target ? text.split(target) : ['', ...text.split(''), ''];
    rendering.spend(parts.length);
    checkLength(text.length + (parts.length - 1) * (replacement.length - target.length));
    return parts.join(replacement);
  }),
  replaceAll: method(['text', 'text'], (text, [pattern, replacement], call) =>
    match(pattern, { global: true }, call, (regex) =>
      java.replaceMatches(text, regex, replacement, checkLength),
    ),
  ),
  replaceFirst: method(['text', 'text'], (text, [pattern, replacement], call) =>
    match(pattern, {}, call, (regex) => java.replaceMatches(text, regex, replacement, checkLength)),
  ),
  matches: method(['text'], (text, [pattern], call) =>
    match(pattern, { whole: true }, call, ({ regex }) => regex.test(text)),
  ),
  split: [
    method(['text'], (text, [pattern], call) => split(text, pattern, 0, call)),
    method(['text', 'int'], (text, [pattern, limit], call) => split(text, pattern, limit, call)),
  ],
  'fmt format formatted': variadic([], (text, args, { rendering }) => format(text, args, rendering)),
});

export function format(pattern: string, args: readonly Datum[], rendering: Rendering): string {
  const values = args.map((argument) => (isValue(argument) ? argument : rendering.print(argument)));
  rendering.spend(pattern.length * STEPS_PER_FORMAT_CHARACTER);
  return formatText(pattern, values, checkLength);
}

function substring(text: string, from: number, to: number): string {
  if (from >= 0 && from <= to && to <= text.length) return text.slice(from, to);
  return fail(
    `The text has ${text.length} characters, so none run from ${from} to ${to}. Check its length first.`,
  );
}

function split(text: string, pattern: string, limit: number, call: Call): Datum {
  const work = (regex: JavaRegex): string[] => java.split(text, regex, limit);
  const content = match(
    pattern,
    { global: true },
    call,
    work,
    SHORT_SEPARATOR.test(pattern) && text.length <= LIMITS.messageBytes,
  );
  call.rendering.spend(content.length);
  return { kind: 'array', content };
}

function match<T>(
  pattern: string,
  options: RegexOptions,
  { rendering }: Call,
  work: (regex: JavaRegex) => T,
  isQuick = false,
): T {
  rendering.spend(STEPS_PER_MATCH + pattern.length);
  const run = (): T => {
    const compiled = compileOnce(pattern, options);
    if ('error' in compiled) fail(`The pattern ${excerpt(pattern)} is not valid. ${compiled.error}`);
    try {
      return work(compiled);
    } catch (error) {
      // JavaScript finds out only while matching that it has no room.
      if (!(error instanceof SyntaxError || error instanceof RangeError)) throw error;
      return fail(`The pattern ${excerpt(pattern)} or its text is too large to match. Shorten either.`);
    }
  };
  const outcome = isQuick ? { result: run() } : rendering.turn.world.limitRegex(run);
  if (outcome) return outcome.result;
  return fail(
    `The pattern ${excerpt(pattern)} takes more than ${LIMITS.regexMs} ms, which is the limit. Simplify it.`,
  );
}
