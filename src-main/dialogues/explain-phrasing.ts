import { triggerFlag } from './collections';
import { ANY_NUMBER } from './marks/numbers';
import { markOf } from './pattern';
import { usesOf, type Phrasing, type SlotUse } from './plan';
import type { Reading, ReadWord } from './reading';

export interface Mismatch {
  readonly reason: 'missing' | 'out-of-order' | 'out-of-range' | 'not-triggered';
  /** The word or placeholder at fault. */
  readonly part: string;
  /** Continues a sentence about the phrasing. */
  readonly clause: string;
}

type Part = Phrasing['parts'][number];

const WANTED: Partial<Record<string, string>> = { number: 'no number', date: 'no date', time: 'no time' };

/** Why the message does not match a phrasing, topics aside. Undefined if it does. */
export function mismatchOf(phrasing: Phrasing, { words, flags }: Reading): Mismatch | undefined {
  let position = 0;
  for (const [at, part] of phrasing.parts.entries()) {
    const end = earliestEnd(part, words, position);
    if (end === undefined) return whyNotFound(part, phrasing.parts[at - 1], words, position);
    position = end;
  }
  const idle = usesOf(phrasing).find(
    ({ slot, trigger }) => trigger !== undefined && !flags.includes(triggerFlag(slot, trigger)),
  );
  if (!idle) return undefined;
  const fault =
    idle.trigger === 'duplicate'
      ? 'names nothing that is in'
      : `does not bring value number ${idle.trigger} to`;
  return { reason: 'not-triggered', part: idle.written, clause: `the message ${fault} $${idle.slot.name}$` };
}

/** Ending as early as it can leaves the most room for the parts that follow. */
function earliestEnd(part: Part, words: readonly ReadWord[], from: number): number | undefined {
  if (typeof part === 'string') {
    const found = words.findIndex(({ word }, at) => at >= from && word === part);
    return found < 0 ? undefined : found + 1;
  }
  const kind = markOf(part.slot);
  if (!kind) return from < words.length ? from + 1 : undefined;
  const ends = marksFrom(words, from, kind).map(({ end }) => end);
  return ends.length > 0 ? Math.min(...ends) : undefined;
}

function marksFrom(words: readonly ReadWord[], from: number, kind: string): ReadWord['marks'] {
  return words.slice(from).flatMap(({ marks }) => marks.filter((mark) => mark.kind === kind));
}

function whyNotFound(
  part: Part,
  previous: Part | undefined,
  words: readonly ReadWord[],
  position: number,
): Mismatch {
  const written = typeof part === 'string' ? part : part.written;
  const variable = typeof part === 'string' ? undefined : part.slot.variable;
  const [number] = marksFrom(words, position, ANY_NUMBER);
  if (variable?.type === 'number' && number) {
    return {
      reason: 'out-of-range',
      part: written,
      clause: `${number.value} is outside the range of ${written}, ${variable.range}`,
    };
  }
  const takesAnyWord = typeof part !== 'string' && !markOf(part.slot);
  if (previous !== undefined && !takesAnyWord && earliestEnd(part, words, 0) !== undefined) {
    return {
      reason: 'out-of-order',
      part: written,
      clause: `${nameOf(part)} is in the message, but not after ${nameOf(previous)}`,
    };
  }
  return {
    reason: 'missing',
    part: written,
    clause: typeof part === 'string' ? `the message lacks "${part}"` : lacks(part),
  };
}

function lacks({ slot, written }: SlotUse): string {
  if (slot.table) return `the message names no ${slot.table.entity ? 'row' : 'value'} of ${written}`;
  return `the message has ${WANTED[slot.variable.type] ?? 'no word left'} for ${written}`;
}

function nameOf(part: Part): string {
  return typeof part === 'string' ? `"${part}"` : part.written;
}
