import type { ReactNode } from 'react';
import type { Source } from '#shared/problems/source';
import { openSource } from '../editor/opening';
import { attempt } from '../ui/toasts';
import styles from './why.module.css';

/** A SourceLink for running text: a button cannot break across lines. */
export function InlineLink({
  source,
  children,
}: {
  readonly source: Source;
  readonly children: ReactNode;
}): ReactNode {
  if (source.file === '') return children;
  return (
    <a
      className={styles.link}
      href={`#${source.file}`}
      title={`Show in ${source.file}`}
      draggable={false}
      onAuxClick={(event) => event.preventDefault()}
      onClick={(event) => {
        event.preventDefault();
        attempt(openSource(source));
      }}
    >
      {children}
    </a>
  );
}
