import type { Node } from 'jsonc-parser';
import type { JsonPath, Location, Source } from '#shared/problems/source';
import { descend, readTree } from './json-tree';
import { offsetInLiteral } from './string-offsets';

/** Finds places in one version of a file. It reads the text when first asked, and only once. */
export interface Locator {
  /** The value at the path, or the nearest one around it that is written. */
  atPath(path: JsonPath, part?: Pick<Source, 'span' | 'isKey'>): Location;
  atOffset(offset: number, length: number): Location;
}

export function createLocator(file: string, text: string): Locator {
  let lineStarts: number[] | undefined;
  let tree: { root: Node | undefined } | undefined;

  function atOffset(offset: number, length: number): Location {
    lineStarts ??= [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
    const [line, column] = positionOf(lineStarts, offset);
    const [endLine, endColumn] = positionOf(lineStarts, offset + length);
    return { file, line, column, endLine, endColumn };
  }

  function atPath(path: JsonPath, { span, isKey }: Pick<Source, 'span' | 'isKey'> = {}): Location {
    tree ??= { root: readTree(text) };
    if (!tree.root) return atOffset(0, 0);
    const { node: value, rest } = descend(tree.root, path);
    const isWritten = rest.length === 0;
    const node =
      (isKey && isWritten && value.parent?.type === 'property' && value.parent.children?.[0]) || value;
    if (!span || !isWritten || node.type !== 'string') return atOffset(node.offset, node.length);
    const literal = text.slice(node.offset, node.offset + node.length);
    const start = offsetInLiteral(literal, span.start);
    return atOffset(node.offset + start, offsetInLiteral(literal, span.end) - start);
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
