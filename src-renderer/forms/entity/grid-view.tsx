import { useVirtualizer, defaultRangeExtractor } from '@tanstack/react-virtual';
import { useEffect, useId, useState, type KeyboardEvent, type MouseEvent, type ReactNode } from 'react';
import { isError } from '#shared/problems/problem';
import { splitSynonyms } from '#shared/tables/entity-table';
import { columnLetters, textAt } from '#shared/tables/rows';
import { useProject } from '../../project/store';
import { ToneIcon } from '../../ui/tone';
import { runShortcut, type Command } from '../kit';
import { CellEditor } from './cell-editor';
import styles from './entity.module.css';
import { afterKey, only, type Position } from './selection';
import { textIn, type Line, type Sheet } from './table-edits';
import type { Grid } from './use-grid';

const ROW_HEIGHT = 26;
const SAMPLE_ROWS = 50;

export type Typing = Position & { readonly first?: string };

interface GridViewProps {
  readonly file: string;
  readonly grid: Grid;
  readonly scroller: HTMLDivElement | null;
  readonly onScroller: (scroller: HTMLDivElement | null) => void;
  readonly commands: readonly Command[];
  readonly typing: Typing | undefined;
  readonly onType: (typing: Typing | undefined) => void;
}

export function GridView({
  file,
  grid,
  scroller,
  onScroller,
  commands,
  typing,
  onType,
}: GridViewProps): ReactNode {
  const { sheet, lines, width, selection, range, select } = grid;
  const { cursor, reach } = selection;
  const id = useId();
  const problems = useProject(({ project }) => project?.problems);
  const widths = useColumnWidths(sheet, width);
  // eslint-disable-next-line react-hooks/incompatible-library -- Nothing here is memoised.
  const list = useVirtualizer({
    count: lines.length,
    getScrollElement: () => scroller,
    estimateSize: () => ROW_HEIGHT,
    scrollPaddingStart: ROW_HEIGHT,
    overscan: 5,
    rangeExtractor: (visible) =>
      [...new Set([0, cursor.line, reach.line, ...defaultRangeExtractor(visible)])].sort(
        (one, other) => one - other,
      ),
  });

  useEffect(() => {
    document
      .getElementById(`${id}-${reach.line}-${reach.column}`)
      ?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [id, reach.line, reach.column]);

  // Where nothing can be typed, these events go to the document rather than to the element with the focus.
  useEffect(() => {
    const transfer = (event: ClipboardEvent): void => {
      if (document.activeElement !== scroller || !event.clipboardData) return;
      event.preventDefault();
      if (event.type !== 'paste') event.clipboardData.setData('text/plain', grid.copy());
      else if (event.clipboardData.types.includes('text/plain'))
        grid.paste(event.clipboardData.getData('text/plain'));
      if (event.type === 'cut') grid.clear();
    };
    const types = ['copy', 'cut', 'paste'] as const;
    for (const type of types) document.addEventListener(type, transfer);
    return () => types.forEach((type) => document.removeEventListener(type, transfer));
  }, [grid, scroller]);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.target !== event.currentTarget || runShortcut(event.nativeEvent, commands)) return;
    const { key, shiftKey } = event;
    const isCommand = (event.ctrlKey || event.metaKey) && !event.getModifierState('AltGraph');
    const moved = afterKey(selection, event);
    const beside = { ...cursor, column: cursor.column + (shiftKey ? -1 : 1) };
    // A dead key or an input method goes on composing in the box.
    if (key === 'Dead' || key === 'Process') return onType({ ...cursor, first: '' });
    if (moved) select(moved);
    else if (key === 'Tab' && beside.column >= 0 && beside.column < width) select(only(beside));
    else if (key === 'Enter' || key === 'F2') onType(cursor);
    else if (key === 'Delete' || key === 'Backspace') grid.clear();
    else if (key === 'a' && isCommand)
      select({ cursor: { line: lines.length - 2, column: width - 1 }, reach: { line: 0, column: 0 } });
    else if ([...key].length === 1 && !isCommand) onType({ ...cursor, first: key });
    else return;
    event.preventDefault();
  }

  function endTyping(at: Position, step?: Position): void {
    onType(undefined);
    if (!step) return;
    select(only({ line: at.line + step.line, column: at.column + step.column }));
    scroller?.focus({ preventScroll: true });
  }

  function drawCell(line: Line, at: Position): ReactNode {
    const text = textIn(line, at.column);
    const isTyping = typing?.line === at.line && typing.column === at.column;
    const isCursor = cursor.line === at.line && cursor.column === at.column;
    const extend = ({ buttons }: MouseEvent): void =>
      void (buttons === 1 && !typing && select({ cursor, reach: at }));
    return (
      <div
        key={at.column}
        id={`${id}-${at.line}-${at.column}`}
        role={at.line === 0 ? 'columnheader' : 'gridcell'}
        aria-selected={
          at.line >= range.top &&
          at.line <= range.bottom &&
          at.column >= range.left &&
          at.column <= range.right
        }
        data-cursor={isCursor}
        style={{ width: widths[at.column] }}
        onMouseDown={({ shiftKey }) => isTyping || select(shiftKey ? { cursor, reach: at } : only(at))}
        onMouseEnter={extend}
        onDoubleClick={() => isTyping || onType(at)}
      >
        <span title={text.length > 20 ? text : undefined}>
          {at.line > 0 && sheet.synonymColumns.includes(at.column)
            ? splitSynonyms(text).map((synonym, index) => [<mark key={index}>{synonym}</mark>, ' '])
            : text}
        </span>
        {isTyping && (
          <CellEditor
            label={
              at.line === 0
                ? `Heading of column ${columnLetters(at.column)}`
                : textAt(sheet.header, at.column) || 'Cell'
            }
            before={text}
            first={typing.first ?? text}
            isOvertyping={typing.first !== undefined}
            onWrite={(typed) => grid.write(at, [[typed]])}
            onEnd={(step) => endTyping(at, step)}
          />
        )}
      </div>
    );
  }

  function drawNumber({ row, isNew }: Line, at: number): ReactNode {
    const own = isNew ? [] : (problems ?? []).filter((each) => each.file === file && each.line === row.line);
    const whole = { cursor: { line: at, column: width - 1 }, reach: { line: at, column: 0 } };
    return (
      <div
        role="rowheader"
        title={own.map(({ message }) => message).join('\n') || undefined}
        onMouseDown={() => select(whole)}
      >
        {own.length > 0 && <ToneIcon tone={own.some(isError) ? 'error' : 'warning'} />}
        {isNew ? 'new' : row.line}
      </div>
    );
  }

  return (
    <div
      ref={onScroller}
      className={styles.grid}
      role="grid"
      tabIndex={0}
      aria-label={`Rows of ${file}`}
      aria-rowcount={lines.length}
      aria-multiselectable
      aria-activedescendant={`${id}-${cursor.line}-${cursor.column}`}
      onKeyDown={onKeyDown}
    >
      <div role="rowgroup" style={{ height: list.getTotalSize() }}>
        {list.getVirtualItems().map(({ index, start }) => {
          const line = lines[index];
          return (
            line && (
              <div
                key={index}
                className={styles.row}
                role="row"
                aria-rowindex={index + 1}
                style={{ top: start, height: ROW_HEIGHT }}
              >
                {drawNumber(line, index)}
                {widths.map((_, column) => drawCell(line, { line: index, column }))}
              </div>
            )
          );
        })}
      </div>
    </div>
  );
}

/** Measured when the headings change, so that columns stand still while cells are edited. */
function useColumnWidths({ header, rows }: Sheet, width: number): readonly number[] {
  const key = [width, ...header.cells.map(({ text }) => text)].join('\n');
  const [known, setKnown] = useState<{ key: string; widths: readonly number[] }>();
  if (known?.key === key) return known.widths;
  const sample = [header, ...rows.slice(0, SAMPLE_ROWS)];
  const widths = Array.from({ length: width }, (_, column) => {
    const longest = Math.max(...sample.map((row) => textAt(row, column).length));
    return Math.max(120, Math.min(longest * 7.5 + 28, 320));
  });
  setKnown({ key, widths });
  return widths;
}
