/** Line 0 holds the headings. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** `cursor` is the cell that typing goes to. `reach` is the opposite corner, which Shift moves. */
export interface Selection {
  readonly cursor: Position;
  readonly reach: Position;
}

export interface Range {
  readonly top: number;
  readonly bottom: number;
  readonly left: number;
  readonly right: number;
}

const PAGE = 15;

/** Lines and columns, and then the same with Ctrl or ⌘. */
const STEPS: Partial<Record<string, readonly [number, number, number, number]>> = {
  ArrowUp: [-1, 0, -Infinity, 0],
  ArrowDown: [1, 0, Infinity, 0],
  ArrowLeft: [0, -1, 0, -Infinity],
  ArrowRight: [0, 1, 0, Infinity],
  PageUp: [-PAGE, 0, -PAGE, 0],
  PageDown: [PAGE, 0, PAGE, 0],
  Home: [0, -Infinity, -Infinity, -Infinity],
  End: [0, Infinity, Infinity, Infinity],
};

export function only(position: Position): Selection {
  return { cursor: position, reach: position };
}

export function within({ cursor, reach }: Selection, last: Position): Selection {
  const clamp = ({ line, column }: Position): Position => ({
    line: Math.max(0, Math.min(line, last.line)),
    column: Math.max(0, Math.min(column, last.column)),
  });
  return { cursor: clamp(cursor), reach: clamp(reach) };
}

export function rangeOf({ cursor, reach }: Selection): Range {
  return {
    top: Math.min(cursor.line, reach.line),
    bottom: Math.max(cursor.line, reach.line),
    left: Math.min(cursor.column, reach.column),
    right: Math.max(cursor.column, reach.column),
  };
}

/** Undefined for a key that moves nothing. The result may lie outside the table. */
export function afterKey(
  { cursor, reach }: Selection,
  { key, shiftKey, ctrlKey, metaKey }: Pick<KeyboardEvent, 'key' | 'shiftKey' | 'ctrlKey' | 'metaKey'>,
): Selection | undefined {
  const [lines, columns] = STEPS[key]?.slice(ctrlKey || metaKey ? 2 : 0) ?? [];
  if (lines === undefined || columns === undefined) return undefined;
  const from = shiftKey ? reach : cursor;
  const to = { line: from.line + lines, column: from.column + columns };
  return shiftKey ? { cursor, reach: to } : only(to);
}
