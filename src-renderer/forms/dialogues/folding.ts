// Reading 2,000 dialogues takes the YAML library a second, and a key must take a frame. So the dialogues are told
// apart by their indentation, and those that do not matter are folded into a line that stands for them.
import type { Span } from '#shared/problems/source';

/** The dialogues of a topic that is written with dashes. Each span covers whole lines, but for the last line break. */
export interface DashList {
  readonly indent: number;
  readonly items: readonly Span[];
}

const MARK = 'botbench-folded-';
const FOLD = new RegExp(`^ *- ${MARK}(\\d+)$`, 'gm');
const LINE = /^( *)(\S[^\r\n]*)/gm;
/** Where an item alone would mean something else: a block that keeps the empty lines after it, or the mark itself. */
const UNFOLDABLE = new RegExp(`[|>]\\d?\\+\\d?[ \\t]*(#.*)?$|^ *\\t|[\\u2028\\u2029]|${MARK}`, 'm');

/** A guess from the lines alone, which holds if the folded text and each item can be read. */
export function findLists(text: string): DashList[] {
  if (UNFOLDABLE.test(text)) return [];
  const lists: { indent: number; items: { start: number; end: number }[] }[] = [];
  let list: (typeof lists)[number] | undefined;
  let isInTopics = false;
  for (const { 0: line, 1: { length: indent } = '', 2: content = '', index: start } of text.matchAll(LINE)) {
    const end = start + line.length;
    const item = list?.items.at(-1);
    if (list && item && indent > list.indent) item.end = end;
    else if (content.startsWith('#')) continue;
    else if (isInTopics && /^-(\s|$)/.test(content)) {
      if (list?.indent !== indent) lists.push((list = { indent, items: [] }));
      list.items.push({ start, end });
    } else {
      list = undefined;
      if (indent === 0) isInTopics = /^topics *:/.test(content);
    }
  }
  return lists;
}

export interface Folded {
  readonly text: string;
  /** The position that an item of a list has in the folded text. */
  readonly positionOf: (list: number, item: number) => number;
  /** Takes the folded text, edited or not. */
  readonly unfold: (text: string) => string;
}

/** Folds each run of items that are not kept. If none is kept, list n holds only `foldName(n)`. */
export function fold(
  text: string,
  lists: readonly DashList[],
  isKept: (list: number, item: number) => boolean,
): Folded {
  const runs: { start: number; end: number; indent: number }[] = [];
  const positions = lists.map(({ indent, items }, list) => {
    let position = -1;
    let run: (typeof runs)[number] | undefined;
    return items.map(({ start, end }, item) => {
      if (isKept(list, item)) run = undefined;
      else if (run) {
        run.end = end;
        return position;
      } else runs.push((run = { start, end, indent }));
      return ++position;
    });
  });
  const parts = runs.map(
    ({ start, indent }, at) =>
      `${text.slice(runs[at - 1]?.end, start)}${' '.repeat(indent)}- ${foldName(at)}`,
  );
  return {
    text: parts.join('') + text.slice(runs.at(-1)?.end),
    positionOf: (list, item) => positions[list]?.[item] ?? (positions[list]?.at(-1) ?? -1) + 1,
    unfold: (folded) =>
      folded.replace(FOLD, (_, at: string) => text.slice(runs[Number(at)]?.start, runs[Number(at)]?.end)),
  };
}

export function foldName(run: number): string {
  return MARK + run;
}
