// Goes between offsets in the text of a file and positions in the strings that it holds.
import { getLocation, visit } from 'jsonc-parser';
import type { Cursor } from '#shared/contract/language';
import { offsetInLiteral, positionInValue } from '#shared/json-text/string-offsets';
import type { Span } from '#shared/problems/source';
import { highlight, holdsTemplate, type Highlight } from '#shared/templates/highlight';

export interface JsonCursor {
  readonly cursor: Cursor;
  /** Where a part of the string stands in the file. */
  readonly place: (span: Span) => Span;
}

/** Undefined outside strings. The JSON may be broken, and the string may lack its closing quote. */
export function cursorIn(file: string, json: string, offset: number): JsonCursor | undefined {
  const { previousNode: node, path, isAtPropertyKey } = getLocation(json, offset);
  if (typeof node?.value !== 'string') return undefined;
  const { literal, place } = stringAt(json, node.offset, node.length);
  if (offset <= node.offset || offset >= node.offset + literal.length) return undefined;
  const source = { file, path, ...(isAtPropertyKey && { isKey: true }) };
  return {
    cursor: { source, text: node.value, offset: positionInValue(literal, offset - node.offset) },
    place,
  };
}

/** The colours of the templates that reach into a part of the file. */
export function highlightsIn(file: string, json: string, part: Span): Highlight[] {
  // Finding paths means reading from the top, which a part without a tag is spared.
  if (!/\{[^\s"}]/.test(json.slice(part.start, part.end))) return [];
  const found: Highlight[][] = [];
  visit(json.slice(0, part.end), {
    onLiteralValue(value: unknown, offset, length, _line, _column, path) {
      if (offset + length < part.start || typeof value !== 'string' || !value.includes('{')) return;
      if (!holdsTemplate({ file, path: path() })) return;
      const { place } = stringAt(json, offset, length);
      found.push(highlight(value).map((piece) => ({ ...piece, ...place(piece) })));
    },
  });
  return found.flat();
}

function stringAt(
  json: string,
  offset: number,
  length: number,
): { literal: string } & Pick<JsonCursor, 'place'> {
  const written = json.slice(offset, offset + length);
  const literal = written.length > 1 && written.endsWith('"') ? written : `${written}"`;
  const at = (position: number): number => offset + offsetInLiteral(literal, position);
  return { literal, place: ({ start, end }) => ({ start: at(start), end: at(end) }) };
}
