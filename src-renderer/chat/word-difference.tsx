import { diffWordsWithSpace, type ChangeObject } from 'diff';
import { useMemo, type ReactNode } from 'react';
import styles from './replay.module.css';

/** Past this many differing words, the texts count as wholly different. */
const MOST_EDITS = 500;

interface WordDifferenceProps {
  readonly before: string;
  readonly after: string;
  /** Shows one of the two texts rather than both in one. */
  readonly side?: 'before' | 'after';
}

export function WordDifference({ before, after, side }: WordDifferenceProps): ReactNode {
  const parts = useMemo(
    (): Partial<ChangeObject<string>>[] =>
      diffWordsWithSpace(before, after, { maxEditLength: MOST_EDITS }) ?? [
        { value: before, removed: true },
        { value: after, added: true },
      ],
    [before, after],
  );
  return (
    <p className={styles.difference}>
      {parts.map(({ value, added, removed }, index) => {
        if (added) return side !== 'before' && <ins key={index}>{value}</ins>;
        if (removed) return side !== 'after' && <del key={index}>{value}</del>;
        return value;
      })}
    </p>
  );
}
