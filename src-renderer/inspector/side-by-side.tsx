import type { ReactNode } from 'react';
import styles from './inspector.module.css';

/** A list, and beside it the details of what is picked there. `columns` is a grid template. */
export function SideBySide({
  columns,
  children,
}: {
  readonly columns: string;
  readonly children: ReactNode;
}): ReactNode {
  return (
    <div className={styles.sideBySide} style={{ gridTemplateColumns: columns }}>
      {children}
    </div>
  );
}

export function Detail({
  label,
  children,
}: {
  readonly label: string;
  readonly children: ReactNode;
}): ReactNode {
  return (
    <div className={styles.detail} role="group" aria-label={label} tabIndex={0}>
      {children}
    </div>
  );
}
