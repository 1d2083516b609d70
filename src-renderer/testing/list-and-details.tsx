import type { ReactNode } from 'react';
import { Split } from '../ui/split';
import styles from './testing.module.css';

interface ListAndDetailsProps {
  readonly list: ReactNode;
  /** Names the details. */
  readonly label: string;
  readonly children: ReactNode;
}

export function ListAndDetails({ list, label, children }: ListAndDetailsProps): ReactNode {
  const details = (
    <div className={styles.details} role="group" aria-label={label} tabIndex={0}>
      {children}
    </div>
  );
  return (
    <div className={styles.fill}>
      <Split
        id="testing"
        orientation="horizontal"
        parts={[
          { id: 'list', size: '42%', minSize: 140, content: <div className={styles.list}>{list}</div> },
          { id: 'details', minSize: 200, content: details },
        ]}
      />
    </div>
  );
}
