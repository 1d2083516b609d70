import { CircleCheck, CircleDashed, SearchX } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { isError, type Problem } from '#shared/problems/problem';
import { count } from '#shared/wording';
import { useProject } from '../project/store';
import { TextInput } from '../ui/field';
import { EmptyState, Faint } from '../ui/pane';
import { Badge } from '../ui/tone';
import { ProblemRows } from './problem-rows';
import styles from './problems-panel.module.css';
import { rowsOf } from './rows';
import { SilencedMenu } from './silenced-menu';

const NONE: readonly Problem[] = [];

export function ProblemsPanel(): ReactNode {
  const problems = useProject(({ project }) => project?.problems ?? NONE);
  const checking = useProject(({ project }) => project?.checking);
  const [filter, setFilter] = useState('');
  const [closed, setClosed] = useState<ReadonlySet<string>>(new Set());
  const rows = useMemo(() => rowsOf(problems, filter, closed), [problems, filter, closed]);
  const errors = problems.filter(isError).length;

  function toggle(file: string): void {
    const next = new Set(closed);
    if (!next.delete(file)) next.add(file);
    setClosed(next);
  }

  return (
    <>
      <div className={styles.bar}>
        <TextInput
          aria-label="Filter problems"
          placeholder="Filter by text, code or file"
          value={filter}
          onChange={setFilter}
        />
        <Faint>{`${count(errors, 'error')}, ${count(problems.length - errors, 'warning')}`}</Faint>
        <SilencedMenu />
      </div>
      {rows.length > 0 ? (
        <ProblemRows rows={rows} onToggle={toggle} />
      ) : problems.length > 0 ? (
        <EmptyState icon={SearchX} title="No problem matches" advice="Change the filter, or clear it." />
      ) : checking ? (
        <EmptyState
          icon={CircleDashed}
          title={checking === 'running' ? 'Checking…' : 'Not fully checked'}
          advice={
            checking === 'running'
              ? 'Nothing was found so far.'
              : 'Save a file, or choose “Check again” in the status bar.'
          }
        />
      ) : (
        <EmptyState
          icon={CircleCheck}
          title="No problems"
          advice="Every file is checked as it is saved. Try the bot in the chat, or export it."
        />
      )}
    </>
  );
}

export function ProblemCount(): ReactNode {
  const problems = useProject(({ project }) => project?.problems ?? NONE);
  return (
    problems.length > 0 && (
      <Badge tone={problems.some(isError) ? 'error' : 'warning'}>{problems.length}</Badge>
    )
  );
}
