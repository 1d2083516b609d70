// The list of a file's dialogues, flat, so that it can be virtualised.
import type { JsonPath, Source } from '#shared/problems/source';
import { beside, type Side } from '../kit/dragging';
import { listAt, textsIn, type Written } from '../kit/values';
import { topicsIn } from './written';

/** Each topic with the number of its dialogues. */
export type Outline = readonly (readonly [topic: string, size: number])[];

export type Row =
  | { readonly kind: 'topic'; readonly topic: string; readonly size: number; readonly isOpen: boolean }
  | { readonly kind: 'dialogue' | 'end'; readonly topic: string; readonly index: number };

export function outlineOf(root: Written): Outline {
  return topicsIn(root).map((topic) => [topic, listAt(root, 'topics', topic).length]);
}

/** With a filter, the dialogues that hold all its words, in closed topics too. */
export function rowsOf(outline: Outline, root: Written, filter: string, closed: ReadonlySet<string>): Row[] {
  const words = filter.toLowerCase().split(/\s+/).filter(Boolean);
  return outline.flatMap(([topic, size]): Row[] => {
    const dialogues = Array.from({ length: size }, (_, index): Row => ({ kind: 'dialogue', topic, index }));
    if (words.length === 0) {
      const isOpen = !closed.has(topic);
      const heading: Row = { kind: 'topic', topic, size, isOpen };
      return isOpen ? [heading, ...dialogues, { kind: 'end', topic, index: size }] : [heading];
    }
    const written = listAt(root, 'topics', topic);
    const found = dialogues.filter((_, index) => {
      const text = [topic, ...textsIn(written[index])].join('\n').toLowerCase();
      return words.every((word) => text.includes(word));
    });
    return found.length > 0 ? [{ kind: 'topic', topic, size, isOpen: true }, ...found] : [];
  });
}

export function keyOf(row: Row): string {
  return `${row.kind === 'dialogue' ? row.index : row.kind}/${row.topic}`;
}

/** Where a dialogue is after one step up or down, which from the edge of a topic leads into the next. */
export function stepFrom(outline: Outline, topic: string, index: number, step: 1 | -1): JsonPath | undefined {
  const at = outline.findIndex(([name]) => name === topic);
  if (index + step >= 0 && index + step < (outline[at]?.[1] ?? 0)) return ['topics', topic, index + step];
  const [next, size] = outline[at + step] ?? [];
  return next === undefined ? undefined : ['topics', next, step > 0 ? 0 : (size ?? 0)];
}

/** A topic's heading takes a dialogue as its first, and the line that ends it as its last. */
export function dropOn(dragged: Source, over: Source, side: Side): JsonPath {
  const [, topic = '', index, end] = over.path;
  if (index === undefined) return ['topics', topic, 0];
  return beside(dragged, { ...over, path: ['topics', topic, index] }, end ? 'before' : side);
}
