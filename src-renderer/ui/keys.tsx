import type { ReactNode } from 'react';
import styles from './keys.module.css';
import { keysOf } from './shortcut';

/** A shortcut, drawn as its keys. */
export function Keys({ shortcut }: { readonly shortcut: string }): ReactNode {
  return (
    <kbd className={styles.keys}>
      {keysOf(shortcut).map((key) => (
        <kbd key={key}>{key}</kbd>
      ))}
    </kbd>
  );
}
