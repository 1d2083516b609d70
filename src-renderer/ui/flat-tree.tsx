import { defaultRangeExtractor, useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useId, useMemo, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import frame from './flat-tree.module.css';
import { matchesShortcut } from './shortcut';
import { meaningOfKey, TreeItem, type Branching } from './tree-item';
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
const PADDING = 6;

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
    scrollPaddingEnd: 2 * PADDING,
    // Screen readers follow the cursor's row, so it stays even out of view.
    rangeExtractor: (range) =>
      [...new Set([...defaultRangeExtractor(range), cursor])].sort((left, right) => left - right),
  });
  useEffect(() => list.scrollToIndex(cursor), [list, cursor]);

  function branchingOf({ id, level, isBranch }: Row): Branching {
    return { level, isOpen: isBranch ? !closed.has(id) : undefined };
  }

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
    const meaning = meaningOfKey(event.key, rows.map(branchingOf), cursor);
    const [, command] =
      Object.entries(shortcuts).find(([keys]) => matchesShortcut(event.nativeEvent, keys)) ?? [];
    const place = document.getElementById(treeId + cursor)?.getBoundingClientRect();

    if (command) command(row);
    else if (meaning === 'activate') activate(row);
    else if (meaning !== undefined) moveTo(rows[meaning]);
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
          <TreeItem
            key={row.id}
            id={treeId + index}
            {...branchingOf(row)}
            hasCursor={index === cursor}
            className={frame.row}
            style={{ transform: `translateY(${start}px)` }}
            aria-label={drawn.label}
            aria-selected={row.id === selected}
            onClick={() => activate(row)}
            onContextMenu={(event) => {
              event.preventDefault();
              moveTo(row);
              onMenu?.(row, new DOMRect(event.clientX, event.clientY));
            }}
          >
            {drawn.content}
          </TreeItem>
        );
      })}
    </div>
  );
}
