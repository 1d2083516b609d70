import { useVirtualizer } from '@tanstack/react-virtual';
import { BellOff, ChevronRight, Wrench } from 'lucide-react';
import { useRef, type ReactNode } from 'react';
import { isError, type Problem } from '#shared/problems/problem';
import { openLocation } from '../editor/opening';
import { Button, IconButton } from '../ui/button';
import { Menu, MenuItem } from '../ui/menu';
import { Faint } from '../ui/pane';
import { attempt } from '../ui/toasts';
import { Badge, ToneIcon } from '../ui/tone';
import styles from './problems-panel.module.css';
import { fixProblem, silencingsOf } from './remedies';
import type { Row } from './rows';

interface ProblemRowsProps {
  readonly rows: readonly Row[];
  readonly onToggle: (file: string) => void;
}

export function ProblemRows({ rows, onToggle }: ProblemRowsProps): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  // The rows beyond the edge let Tab walk through the whole list.
  // eslint-disable-next-line react-hooks/incompatible-library -- Nothing here is memoised.
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: (index) => (rows[index]?.kind === 'file' ? 26 : 46),
    overscan: 8,
  });
  return (
    <div ref={scroller} className={styles.scroller}>
      <ul aria-label="Problems" style={{ height: list.getTotalSize() }}>
        {list.getVirtualItems().map(({ index, key, start }) => {
          const row = rows[index];
          return (
            <li
              key={key}
              ref={list.measureElement}
              data-index={index}
              aria-posinset={index + 1}
              aria-setsize={rows.length}
              style={{ transform: `translateY(${start}px)` }}
            >
              {row?.kind === 'file' && <FileRow {...row} onToggle={onToggle} />}
              {row?.kind === 'problem' && <ProblemRow problem={row.problem} />}
            </li>
          );
        })}
      </ul>
    </div>
  );
}

type FileRowProps = Extract<Row, { kind: 'file' }> & Pick<ProblemRowsProps, 'onToggle'>;

function FileRow({ file, problems, isOpen, onToggle }: FileRowProps): ReactNode {
  return (
    <button type="button" className={styles.file} aria-expanded={isOpen} onClick={() => onToggle(file)}>
      <ChevronRight />
      <span>{file}</span>
      <Badge tone={problems.some(isError) ? 'error' : 'warning'}>{problems.length}</Badge>
    </button>
  );
}

function ProblemRow({ problem }: { readonly problem: Problem }): ReactNode {
  const { severity, message, code, file, line, column, fix } = problem;
  const silencings = silencingsOf(problem);
  return (
    <div className={styles.problem}>
      <button
        type="button"
        className={styles.message}
        aria-label={`${severity}: ${message} ${file}:${line}:${column} ${code}`}
        onClick={() => attempt(openLocation(problem))}
      >
        <ToneIcon tone={severity} />
        <span>
          {message} <Faint>{`${code} · ${line}:${column}`}</Faint>
        </span>
      </button>
      {fix && (
        <Button
          variant="quiet"
          icon={Wrench}
          title={fix.title}
          aria-label={`Fix: ${fix.title}`}
          onClick={() => attempt(fixProblem(problem))}
        >
          Fix
        </Button>
      )}
      {silencings.length > 0 && (
        <Menu align="end" trigger={<IconButton icon={BellOff} label="Silence" />}>
          {silencings.map(({ title, run }) => (
            <MenuItem key={title} title={title} onSelect={run} />
          ))}
        </Menu>
      )}
    </div>
  );
}
