import { defaultRangeExtractor, useVirtualizer } from '@tanstack/react-virtual';
import { ChevronRight } from 'lucide-react';
import { useEffect, useId, useMemo, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import frame from './flat-tree.module.css';
import { matchesShortcut } from './shortcut';
import styles from './tree.module.css';

export interface FlatRow {
  /** Unique in the whole tree. */
  readonly id: string;
  /** From 1. The rows after a branch that are deeper than it are inside it. */
  readonly level: number;
  readonly isBranch: boolean;
}

interface FlatTreeProps<Row> {
  readonly label: string;
  readonly rows: readonly Row[];
  readonly selected?: string;
  readonly draw: (row: Row) => { readonly content: ReactNode; readonly label?: string };
  readonly onActivate: (row: Row) => void;
  /** The cursor came to a row, be it a branch or not. */
  readonly onMove?: (row: Row) => void;
  /** The ids of the branches that are closed at first. */
  readonly startClosed?: readonly string[];
  /** Commands for the row at the cursor, by key, as in `F2` or `Mod+D`. */
  readonly shortcuts?: Readonly<Record<string, (row: Row) => void>>;
  /** Asked for by a right click or the menu key, with the place on the screen. */
  readonly onMenu?: (row: Row, place: DOMRect) => void;
}

const ROW_HEIGHT = 24;

function withoutClosed<Row extends FlatRow>(rows: readonly Row[], closed: ReadonlySet<string>): Row[] {
  let hiddenBelow = Infinity;
  return rows.filter(({ id, level }) => {
    if (level > hiddenBelow) return false;
    hiddenBelow = closed.has(id) ? level : Infinity;
    return true;
  });
}

/** A tree of one-line rows that draws only those in view. It is one tab stop, and scrolls by itself. */
export function FlatTree<Row extends FlatRow>(props: FlatTreeProps<Row>): ReactNode {
  const { label, selected, draw, onActivate, shortcuts = {}, onMenu } = props;
  const treeId = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [closed, setClosed] = useState<ReadonlySet<string>>(new Set(props.startClosed));
  const [picked, setPicked] = useState<{ id: string; selected: string | undefined }>();
  const rows = useMemo(() => withoutClosed(props.rows, closed), [props.rows, closed]);
  const cursorId = picked && picked.selected === selected ? picked.id : selected;
  const cursor = Math.max(
    0,
    rows.findIndex(({ id }) => id === cursorId),
  );
  // eslint-disable-next-line react-hooks/incompatible-library -- Nothing memoised is given the virtualiser.
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 20,
    // Screen readers follow the cursor's row, so it stays even out of view.
    rangeExtractor: (range) =>
      [...new Set([...defaultRangeExtractor(range), cursor])].sort((left, right) => left - right),
  });
  useEffect(() => list.scrollToIndex(cursor), [list, cursor]);

  function moveTo(row: Row | undefined): void {
    if (!row) return;
    setPicked({ id: row.id, selected });
    props.onMove?.(row);
  }

  function activate(row: Row): void {
    moveTo(row);
    if (!row.isBranch) return onActivate(row);
    const next = new Set(closed);
    if (!next.delete(row.id)) next.add(row.id);
    setClosed(next);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const row = rows[cursor];
    if (!row) return;
    const isOpen = row.isBranch && !closed.has(row.id);
    const steps: Record<string, number> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: 10,
      PageUp: -10,
      Home: -Infinity,
      End: Infinity,
    };
    const step = event.key === 'ArrowRight' && isOpen ? 1 : steps[event.key];
    const [, command] =
      Object.entries(shortcuts).find(([keys]) => matchesShortcut(event.nativeEvent, keys)) ?? [];
    const place = document.getElementById(treeId + cursor)?.getBoundingClientRect();

    if (command) command(row);
    else if (step) moveTo(rows[Math.min(Math.max(cursor + step, 0), rows.length - 1)]);
    else if (event.key === 'ArrowLeft' && !isOpen)
      moveTo(rows.slice(0, cursor).findLast(({ level }) => level < row.level));
    else if (['Enter', ' ', ...(row.isBranch ? ['ArrowLeft', 'ArrowRight'] : [])].includes(event.key))
      activate(row);
    else if (place && (event.key === 'ContextMenu' || matchesShortcut(event.nativeEvent, 'Shift+F10')))
      onMenu?.(row, place);
    else return;
    event.preventDefault();
  }

  return (
    <div
      ref={scroller}
      className={`${styles.tree} ${frame.scroller}`}
      role="tree"
      aria-label={label}
      aria-activedescendant={treeId + cursor}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      <div className={frame.extent} style={{ height: list.getTotalSize() }} />
      {list.getVirtualItems().map(({ index, start }) => {
        const row = rows[index];
        if (!row) return null;
        const drawn = draw(row);
        return (
          <div
            key={row.id}
            id={treeId + index}
            className={`${styles.row} ${frame.row}`}
            style={{ paddingLeft: 4 + (row.level - 1) * 14, transform: `translateY(${start}px)` }}
            role="treeitem"
            aria-label={drawn.label}
            aria-level={row.level}
            aria-expanded={row.isBranch ? !closed.has(row.id) : undefined}
            aria-selected={row.id === selected}
            data-cursor={index === cursor}
            onClick={() => activate(row)}
            onContextMenu={(event) => {
              event.preventDefault();
              moveTo(row);
              onMenu?.(row, new DOMRect(event.clientX, event.clientY));
            }}
          >
            <ChevronRight className={styles.chevron} />
            {drawn.content}
          </div>
        );
      })}
    </div>
  );
}
