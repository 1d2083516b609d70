import type { Node } from 'jsonc-parser';
import type { JsonPath, Location, Source, Span } from '#shared/problems/source';
import { descend, readTree } from './json-tree';
import { offsetInLiteral } from './string-offsets';

export type Part = Pick<Source, 'span' | 'isKey'>;

/** Finds places in one version of a file. It reads the text when first asked, and only once. */
export interface Locator {
  /** The value at the path, or the nearest one around it that is written. */
  atPath(path: JsonPath, part?: Part): Location;
  atOffset(offset: number, length: number): Location;
}

export function createLocator(file: string, text: string): Locator {
  let tree: { root: Node | undefined } | undefined;
  return locatorOf(file, text, (path, { span, isKey }) => {
    tree ??= { root: readTree(text) };
    if (!tree.root) return { start: 0, end: 0 };
    const { node: value, rest } = descend(tree.root, path);
    const isWritten = rest.length === 0;
    const { type, offset, length } =
      (isKey && isWritten && value.parent?.type === 'property' && value.parent.children?.[0]) || value;
    if (!span || !isWritten || type !== 'string') return { start: offset, end: offset + length };
    const literal = text.slice(offset, offset + length);
    return {
      start: offset + offsetInLiteral(literal, span.start),
      end: offset + offsetInLiteral(literal, span.end),
    };
  });
}

/** For a text of any format. `spanAt` knows where its values stand. */
export function locatorOf(file: string, text: string, spanAt: (path: JsonPath, part: Part) => Span): Locator {
  let lineStarts: number[] | undefined;

  function atOffset(offset: number, length: number): Location {
    lineStarts ??= [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
    const [line, column] = positionOf(lineStarts, offset);
    const [endLine, endColumn] = positionOf(lineStarts, offset + length);
    return { file, line, column, endLine, endColumn };
  }

  function atPath(path: JsonPath, part: Part = {}): Location {
    const { start, end } = spanAt(path, part);
    return atOffset(start, end - start);
  }

  return { atPath, atOffset };
}

function positionOf(lineStarts: readonly number[], offset: number): [line: number, column: number] {
  let low = 0;
  let high = lineStarts.length - 1;
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if ((lineStarts[middle] ?? 0) <= offset) low = middle;
    else high = middle - 1;
  }
  return [low + 1, offset - (lineStarts[low] ?? 0) + 1];
}
