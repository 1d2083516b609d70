import type { ReactNode } from 'react';
import type { Problem } from '#shared/problems/problem';
import { count } from '#shared/wording';
import { openLocation } from '../editor/opening';
import { useProject } from '../project/store';
import { Faint } from '../ui/pane';
import { attempt } from '../ui/toasts';
import { ToneIcon } from '../ui/tone';
import styles from './problem-list.module.css';

const MOST_SHOWN = 500;

interface ProblemListProps {
  readonly problems: readonly Problem[];
  readonly onFollow?: () => void;
}

export function ProblemList({ problems, onFollow }: ProblemListProps): ReactNode {
  const files = new Set(useProject().project?.files);
  return (
    <ul className={styles.list} aria-label="Problems">
      {problems.slice(0, MOST_SHOWN).map((problem, index) => (
        <li key={index}>
          {/* A note on an import may be about the ZIP itself, which is no file to open. */}
          <button
            type="button"
            disabled={!files.has(problem.file)}
            onClick={() => {
              onFollow?.();
              attempt(openLocation(problem));
            }}
          >
            <ToneIcon tone={problem.severity} />
            <span>{problem.message}</span>
            <span className={styles.place}>
              <span>{`${problem.file}:${problem.line}:${problem.column}`}</span> <Faint>{problem.code}</Faint>
            </span>
          </button>
        </li>
      ))}
      {problems.length > MOST_SHOWN && (
        <li>
          <Faint>
            {count(problems.length - MOST_SHOWN, 'more problem')}. Run botbench check to list them all.
          </Faint>
        </li>
      )}
    </ul>
  );
}
