// A phrasing as a regular expression over the line. Each part takes its first place after the one before
// and keeps it, give or take the few words where names overlap, so a long message causes no long search.
import { DATE } from './marks/dates';
import { WINDOW_WORDS } from './marks/mark';
import { numberMark } from './marks/numbers';
import { TIME } from './marks/times';
import type { Phrasing, Slot } from './plan';

/** Patterns are stored with `«word»` for the commonest part. These calls spell it out. */
export const EXPAND = ".replace('«', '(?>.*?~').replace('»', ';)').concat('.*')";

/** A position past any message's last word. */
const MESSAGE_END = 999_999;

export interface Pattern {
  readonly source: string;
  /** A replacement that gives `<id=value>` for each slot, or `<id=from,to>` for a run of words. */
  readonly captures: string;
}

/** What marks a slot's values in the line. Undefined if it takes any words. */
export function markOf(slot: Slot): string | undefined {
  if (slot.variable.type === 'number') return numberMark(slot);
  return slot.table?.mark ?? { date: DATE, time: TIME }[slot.variable.type as string];
}

export function patternOf(parts: Phrasing['parts']): Pattern {
  let source = '';
  let captures = '';
  let groups = 0;
  /** Finishes the capture of a run of words that ends where the next part begins. */
  let closeRun: ((end: string) => string) | undefined;

  for (const [at, part] of parts.entries()) {
    if (typeof part === 'string' && !closeRun) {
      source += `«${part}»`;
      continue;
    }
    const start = `$${++groups}`;
    captures += closeRun?.(start) ?? '';
    closeRun = undefined;
    if (typeof part === 'string') {
      source += `(?>.*?#(\\d+);[^#]*~${part};)`;
      continue;
    }

    const { id, variable, table } = part.slot;
    const mark = markOf(part.slot);
    // A word that opens the phrasing is the one just before the next part, not the message's first.
    const isOpening = at === 0 && typeof parts[1] === 'string';
    if (mark) {
      const overlap = variable.type === 'number' ? 0 : (table?.longestName ?? WINDOW_WORDS) - 1;
      const skip = overlap > 0 ? `(?:#[^#]*){0,${overlap}}?` : '';
      source += `(?>.*?(?=#[^#]*<${mark}:))${skip}#(\\d+);[^#]*?<${mark}:(\\d+)=([^>]*)>(?>.*?(?=#\\${++groups};))`;
      captures += `<${id}=$${++groups}>`;
    } else if (variable.type === 'word' && !isOpening) {
      source += '(?>[^#]*#(\\d+);[^#]*~)(?:[^#]*-#[^#]*~){0,5}(?>[^#]*)(?=#(\\d+))';
      captures += `<${id}=${start},$${++groups}>`;
    } else {
      source += '(?>[^#]*#(\\d+);[^#]*~[^#]*)';
      closeRun = (end) => `<${id}=${start},${end}>`;
    }
  }
  return { source, captures: captures + (closeRun?.(String(MESSAGE_END)) ?? '') };
}
