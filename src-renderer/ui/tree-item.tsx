// What all trees have in common: the look of a row, and the keys that move among rows.
import { ChevronRight } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import styles from './tree.module.css';

export interface Branching {
  /** From 1. */
  readonly level: number;
  /** Undefined for a leaf. */
  readonly isOpen: boolean | undefined;
}

const DISTANCES: Readonly<Record<string, number>> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 10,
  PageUp: -10,
  Home: -Infinity,
  End: Infinity,
};

/** What a key asks of the visible rows: to activate the one at the cursor, or to move the cursor to this index. */
export function meaningOfKey(
  key: string,
  rows: readonly Branching[],
  cursor: number,
): 'activate' | number | undefined {
  const row = rows[cursor];
  if (!row) return undefined;
  const distance = key === 'ArrowRight' && row.isOpen ? 1 : DISTANCES[key];
  if (distance) return Math.min(Math.max(cursor + distance, 0), rows.length - 1);
  if (key === 'ArrowLeft' && !row.isOpen) {
    const parent = rows.slice(0, cursor).findLastIndex(({ level }) => level < row.level);
    return parent < 0 ? cursor : parent;
  }
  if (key === 'ArrowRight' && row.isOpen === undefined) return cursor;
  return ['Enter', ' ', 'ArrowLeft', 'ArrowRight'].includes(key) ? 'activate' : undefined;
}

interface TreeItemProps extends Branching, ComponentProps<'div'> {
  readonly hasCursor: boolean;
}

export function TreeItem({
  level,
  isOpen,
  hasCursor,
  className = '',
  style,
  children,
  ...item
}: TreeItemProps): ReactNode {
  return (
    <div
      {...item}
      className={`${styles.row} ${className}`}
      style={{ ...style, paddingLeft: 4 + (level - 1) * 14 }}
      role="treeitem"
      aria-level={level}
      aria-expanded={isOpen}
      data-cursor={hasCursor}
    >
      <ChevronRight className={styles.chevron} />
      {children}
    </div>
  );
}
