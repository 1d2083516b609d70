// A transcript as the window and the terminal show it.
import type { Discussion, Entry } from './discussion';

export interface Passage {
  readonly title: string;
  readonly entries: Entry[];
}

/** One for each run of a phase. */
export function passagesOf({ transcript }: Discussion): Passage[] {
  const passages: Passage[] = [];
  for (const [at, entry] of transcript.entries()) {
    if (opensPassage(entry, transcript[at - 1])) passages.push({ title: titleOf(entry), entries: [] });
    passages.at(-1)?.entries.push(entry);
  }
  return passages;
}

export function opensPassage(entry: Entry, before: Entry | undefined): boolean {
  return entry.phaseIndex !== before?.phaseIndex || titleOf(entry) !== titleOf(before);
}

export function titleOf({ phaseName, repeat }: Entry): string {
  return repeat === undefined ? phaseName : `${phaseName}, round ${repeat}`;
}

/** `Ann`, `Ann to Bob`, `Ann, dissenting`. */
export function bylineOf({ memberDisplayNames }: Discussion, entry: Entry): string {
  const { speakerDisplayName: name, targetAgentId: target, type } = entry;
  if (type === 'DISSENT') return `${name}, dissenting`;
  return target === undefined ? name : `${name} to ${memberDisplayNames[target] ?? target}`;
}

/** What was said, or why nothing was. A verdict is put in words. */
export function wordsOf({ decision }: Discussion, { type, content, errorReason }: Entry): string {
  if (type === 'ABSTAINED') return 'Has nothing to add.';
  return decision && content === decision.raw ? decision.outcome : (content ?? errorReason ?? '');
}
