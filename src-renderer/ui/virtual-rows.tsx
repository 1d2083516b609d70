import { defaultRangeExtractor, useVirtualizer } from '@tanstack/react-virtual';
import { useCallback, useRef, type HTMLAttributes, type ReactNode } from 'react';
import styles from './virtual-rows.module.css';

interface VirtualRowsProps<Row> extends Pick<HTMLAttributes<HTMLElement>, 'role' | 'tabIndex'> {
  readonly rows: readonly Row[];
  /** Should keep its identity, as a new one has all rows placed again. */
  readonly keyOf: (row: Row) => string | number;
  /** In pixels, for the rows that have not been drawn yet. */
  readonly usualHeight: number;
  /** The positions of rows that stay even out of view, for the keyboard to land on. */
  readonly kept?: readonly number[];
  readonly draw: (row: Row, position: number) => ReactNode;
}

/** Scrolls through rows of any height, and draws only those in view. A row loses its state out of view. */
export function VirtualRows<Row>(props: VirtualRowsProps<Row>): ReactNode {
  const { rows, keyOf, usualHeight, kept = [], draw, ...attributes } = props;
  const scroller = useRef<HTMLDivElement>(null);
  // eslint-disable-next-line react-hooks/incompatible-library -- Nothing memoised is given the virtualiser.
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    getItemKey: useCallback((index: number) => (rows[index] ? keyOf(rows[index]) : index), [rows, keyOf]),
    estimateSize: () => usualHeight,
    // The rows beyond the edge let Tab walk through the whole list.
    overscan: 10,
    rangeExtractor: (range) =>
      [...new Set([...defaultRangeExtractor(range), ...kept])]
        .filter((index) => index in rows)
        .sort((left, right) => left - right),
  });
  return (
    <div ref={scroller} className={styles.scroller} {...attributes}>
      <div style={{ height: list.getTotalSize() }}>
        {list.getVirtualItems().map(({ index, key, start }) => (
          // A transform would misplace what is sticky inside the row.
          <div key={key} ref={list.measureElement} data-index={index} style={{ top: start }}>
            {rows[index] && draw(rows[index], index)}
          </div>
        ))}
      </div>
    </div>
  );
}
