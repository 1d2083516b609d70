import type { ReactNode } from 'react';
import styles from './table.module.css';

interface TableProps {
  readonly label: string;
  /** Each heading with its width; an undefined width takes the rest. */
  readonly columns: Readonly<Record<string, number | string | undefined>>;
  /** The rows. */
  readonly children: ReactNode;
}

export function Table({ label, columns, children }: TableProps): ReactNode {
  return (
    <table className={styles.table} aria-label={label}>
      <thead>
        <tr>
          {Object.entries(columns).map(([heading, width]) => (
            <th key={heading} style={{ width }}>
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>{children}</tbody>
    </table>
  );
}
