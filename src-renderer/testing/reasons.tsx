import type { ReactNode } from 'react';
import type { Explanation } from '#shared/trace/explanation';
import { SourceLink } from '../editor/source-link';
import styles from './testing.module.css';

export function Reasons({ reasons }: { readonly reasons: readonly Explanation[] }): ReactNode {
  if (reasons.length === 0) return null;
  return (
    <ul className={styles.reasons}>
      {reasons.map(({ sentence, source, because }, index) => (
        <li key={index}>
          {sentence} <SourceLink source={source} />
          <Reasons reasons={because} />
        </li>
      ))}
    </ul>
  );
}
