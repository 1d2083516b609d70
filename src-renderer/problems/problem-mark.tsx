import type { ReactNode } from 'react';
import { isError } from '#shared/problems/problem';
import { count } from '#shared/wording';
import type { MarkProps } from '../marks/marks';
import { useProject } from '../project/store';
import { ToneIcon } from '../ui/tone';
import styles from './problems-panel.module.css';
import { problemsInside } from './rows';

const MOST_TOLD = 5;

/** No control, since it also stands inside buttons and map nodes. */
export function ProblemMark({ source }: MarkProps): ReactNode {
  const all = useProject(({ project }) => project?.problems);
  const problems = all ? problemsInside(all, source) : [];
  if (problems.length === 0) return null;
  const messages = problems.slice(0, MOST_TOLD).map(({ message }) => message);
  const more = problems.length > MOST_TOLD ? [`${count(problems.length - MOST_TOLD, 'more problem')}.`] : [];
  const text = [...messages, ...more].join('\n\n');
  return (
    <span
      className={styles.mark}
      role="img"
      aria-label={`${count(problems.length, 'problem')}: ${text}`}
      title={text}
    >
      <ToneIcon tone={problems.some(isError) ? 'error' : 'warning'} />
      {problems.length > 1 && problems.length}
    </span>
  );
}
