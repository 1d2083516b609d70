import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useId, useRef, type KeyboardEvent, type ReactNode } from 'react';
import type { JsonPath, Source } from '#shared/problems/source';
import { Marks } from '../../marks/marks';
import { useDragging } from './dragging';
import { runShortcut, type Command } from './item-actions';
import styles from './list.module.css';
import { dropOn, type Row } from './rows';

export interface RowText {
  readonly title: string;
  readonly detail?: string;
}

interface RowListProps {
  readonly label: string;
  readonly rows: readonly Row[];
  /** Whether the outer rows are headings of inner ones. */
  readonly isGrouped: boolean;
  readonly selected: number;
  readonly describe: (row: Row) => RowText;
  /** For the selected row. */
  readonly commands: readonly Command[];
  readonly onSelect: (row: Row) => void;
  readonly onOpen: (row: Row) => void;
  readonly onMove: (source: Source, to: JsonPath) => void;
}

const ROW_HEIGHT = 44;
const HEADING_HEIGHT = 30;
const STEPS: Partial<Record<string, number>> = {
  ArrowUp: -1,
  ArrowDown: 1,
  PageUp: -10,
  PageDown: 10,
  Home: -Infinity,
  End: Infinity,
};

export function RowList(props: RowListProps): ReactNode {
  const { label, rows, isGrouped, selected, describe, commands, onSelect, onOpen, onMove } = props;
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const { handle, zone } = useDragging(dropOn, onMove);
  const isHeading = (index: number): boolean => isGrouped && !rows[index]?.isInner;
  // eslint-disable-next-line react-hooks/incompatible-library -- Nothing here is memoised.
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: (index) => (isHeading(index) ? HEADING_HEIGHT : ROW_HEIGHT),
    // A new function on each render makes it ask for the heights again, which change as rows move.
    getItemKey: (index) => index,
    overscan: 4,
  });
  const items = virtualizer.getVirtualItems();

  useEffect(() => {
    if (selected >= 0) virtualizer.scrollToIndex(selected);
  }, [virtualizer, selected]);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.target !== event.currentTarget || runShortcut(event.nativeEvent, commands)) return;
    const step = STEPS[event.key];
    const row = rows[Math.max(0, Math.min(selected + (step ?? 0), rows.length - 1))];
    if (!row || (step === undefined && event.key !== 'Enter')) return;
    event.preventDefault();
    (step === undefined ? onOpen : onSelect)(row);
  }

  return (
    <div
      ref={scroller}
      className={styles.rows}
      role="grid"
      tabIndex={0}
      aria-label={label}
      aria-rowcount={rows.length}
      aria-activedescendant={items.some(({ index }) => index === selected) ? `${id}-${selected}` : undefined}
      onKeyDown={onKeyDown}
    >
      <div role="rowgroup" style={{ height: virtualizer.getTotalSize() }}>
        {items.map(({ index, start, size }) => {
          const row = rows[index];
          if (!row) return null;
          const { title, detail } = describe(row);
          return (
            <div
              key={index}
              id={`${id}-${index}`}
              className={styles.row}
              style={{ top: start, height: size }}
              role="row"
              aria-rowindex={index + 1}
              aria-selected={index === selected}
              data-heading={isHeading(index)}
              onClick={() => onSelect(row)}
              {...handle(row.source)}
              {...zone(row.source)}
            >
              <div role="gridcell">
                <div title={detail}>
                  <strong>{title}</strong> {detail && <small>{detail}</small>}
                </div>
                {!isHeading(index) && <Marks source={row.source} />}
              </div>
            </div>
          );
        })}
      </div>
    </div>
  );
}
