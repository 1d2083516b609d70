import { FlaskConicalOff } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { sourceKey, type Source } from '#shared/problems/source';
import { COVERED_KINDS, COVERED_LABELS, kindsIn, type Coverage } from '#shared/testing/results';
import { openSource } from '../editor/opening';
import { FlatTree, type FlatRow } from '../ui/flat-tree';
import { EmptyState, Faint } from '../ui/pane';
import { attempt } from '../ui/toasts';
import { useTests } from './store';
import styles from './testing.module.css';

interface Row extends FlatRow {
  readonly name: string;
  readonly detail: string;
  readonly source?: Source;
}

export function CoverageView(): ReactNode {
  const coverage = useTests((state) => state.coverage);
  const changedSince = useTests((state) => state.changedSince);
  const rows = useMemo(() => (coverage ? rowsOf(coverage, changedSince) : []), [coverage, changedSince]);
  if (!coverage) {
    return (
      <EmptyState
        icon={FlaskConicalOff}
        title="No coverage yet"
        advice="Run all tests to see which dialogues, rules, outputs, calls and dictionary entries they never reach."
      />
    );
  }
  return (
    <>
      <CoverageTotals coverage={coverage} />
      {rows.length > 0 ? (
        <FlatTree
          label="Never ran"
          rows={rows}
          draw={draw}
          onActivate={({ source }) => source && attempt(openSource(source))}
        />
      ) : (
        <p className={styles.note}>The tests reach everything.</p>
      )}
    </>
  );
}

export function CoverageTotals({ coverage }: { readonly coverage: Coverage }): ReactNode {
  return (
    <ul className={styles.totals} aria-label="Covered">
      {kindsIn(coverage).map((kind) => {
        const { total, missed } = coverage[kind];
        const covered = total - missed.length;
        return (
          <li key={kind}>
            <span>{COVERED_LABELS[kind]}</span> <Faint>{`${covered} of ${total}`}</Faint>
            <progress aria-label={COVERED_LABELS[kind]} value={covered} max={total || 1} />
          </li>
        );
      })}
    </ul>
  );
}

function rowsOf(coverage: Coverage, changedSince: ReadonlySet<string>): Row[] {
  return COVERED_KINDS.flatMap((kind): Row[] => {
    const { missed } = coverage[kind];
    if (missed.length === 0) return [];
    const rows = missed
      .filter(({ source }) => !changedSince.has(source.file))
      .map(({ name, source }) => ({
        id: sourceKey(source),
        level: 2,
        isBranch: false,
        name,
        source,
        detail: source.file,
      }));
    const dropped = missed.length - rows.length;
    const detail = `${missed.length}${dropped > 0 ? `, of which ${dropped} in files changed since` : ''}`;
    const name = `${COVERED_LABELS[kind]} that never ran`;
    return [{ id: kind, level: 1, isBranch: rows.length > 0, name, detail }, ...rows];
  });
}

function draw({ name, detail, source }: Row): { content: ReactNode } {
  const content = (
    <span className={styles.row}>
      {source ? <span>{name}</span> : <b>{name}</b>} <Faint>{detail}</Faint>
    </span>
  );
  return { content };
}
