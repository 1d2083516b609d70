import { isInt32, isInteger, isList, isMap } from '#shared/values/value';
import { isObject, Missing, Names, type Datum } from './datum';
import { evaluate } from './evaluate';
import { describe } from './explain';
import type { Call } from './members/method';
import { fail, type Rendering } from './rendering';
import { excerpt } from './syntax/fault';
import type { Loop } from './syntax/tree';

/** What `alias_…` gives in a round. */
export const LOOP_METADATA: ReadonlyMap<string, (index: number, length: number) => Datum> = new Map(
  Object.entries<(index: number, length: number) => Datum>({
    index: (index) => index,
    count: (index) => index + 1,
    hasNext: (index, length) => index < length - 1,
    isFirst: (index) => index === 0,
    isLast: (index, length) => index === length - 1,
    odd: (index) => index % 2 === 0,
    isOdd: (index) => index % 2 === 0,
    even: (index) => index % 2 === 1,
    isEven: (index) => index % 2 === 1,
    indexParity: (index) => (index % 2 === 0 ? 'odd' : 'even'),
  }),
);

/** Calls `round` for each item. Gives their number, or undefined if the list is null. */
export function forEachRound(
  { alias, list }: Loop,
  call: Call,
  round: (inner: Call) => void,
): number | undefined {
  const { rendering, scope } = call;
  const source = evaluate(list, call);
  if (source === null) return undefined;
  const items = itemsOf(source, rendering);
  const prefix = `${alias}_`;
  items.forEach((item, index) => {
    const subject = new Names((name) => {
      if (name === alias) return item;
      return name.startsWith(prefix)
        ? LOOP_METADATA.get(name.slice(prefix.length))?.(index, items.length)
        : undefined;
    });
    round({ rendering, scope: { subject, outer: scope } });
  });
  return items.length;
}

/** Counts the rounds ahead, so that a loop past the limit is refused before it starts. */
function itemsOf(source: Datum, rendering: Rendering): readonly Datum[] {
  if (isInteger(source) && source >= 0) {
    const length = Number(source);
    rendering.countRounds(length);
    return Array.from({ length }, (_, index) => (isInt32(source) ? index + 1 : BigInt(index + 1)));
  }
  const items = listed(source) ?? refuseLoop(source);
  rendering.countRounds(items.length);
  return items;
}

function listed(source: Datum): readonly Datum[] | undefined {
  if (isList(source)) return source;
  if (isMap(source)) return [...source].map((content) => ({ kind: 'entry', content }));
  if (!isObject(source)) return undefined;
  if (source.kind === 'entries') return source.content.map((content) => ({ kind: 'entry', content }));
  return source.kind === 'array' || source.kind === 'collection' || source.kind === 'iterator'
    ? source.content
    : undefined;
}

function refuseLoop(source: Datum): never {
  if (!(source instanceof Missing))
    fail(`A loop cannot run over ${describe(source)}. Give it a list, a map or a count.`);
  const written = excerpt(source.path.text);
  return fail(
    `A loop runs over ${written}, which was not found. Write ${written}.orEmpty if it may be missing.`,
  );
}
