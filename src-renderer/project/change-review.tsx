// Files that are about to change, beside the differences of the one that is selected.
import { Equal } from 'lucide-react';
import { RadioGroup } from 'radix-ui';
import { lazy, Suspense, useMemo, useState, type ReactNode } from 'react';
import type { Change, ChangeAction } from '#shared/contract/exchange';
import { EmptyState, Faint, Loading } from '../ui/pane';
import { Tick } from '../ui/tick';
import { Badge, Notice, type Tone } from '../ui/tone';
import { VirtualRows } from '../ui/virtual-rows';
import styles from './change-review.module.css';

const DiffView = lazy(() => import('../editor/diff-view'));

const ACTIONS: readonly ChangeAction[] = ['UPDATE', 'CREATE', 'SKIP'];
const TONES: Readonly<Record<ChangeAction, Tone | undefined>> = {
  UPDATE: 'info',
  CREATE: 'success',
  SKIP: undefined,
};

export interface Conflict {
  readonly label: string;
  readonly explanation: string;
}

interface Choice {
  readonly taken: ReadonlySet<string>;
  /** New files that a taken one names. */
  readonly required: ReadonlySet<string>;
  readonly onChange: (file: string, isTaken: boolean) => void;
}

interface ChangeReviewProps {
  readonly changes: readonly Change[];
  readonly beforeTitle: string;
  readonly afterTitle: string;
  readonly conflictOf: (change: Change) => Conflict | undefined;
  /** Without one, it is all or nothing. */
  readonly choice?: Choice;
}

const fileOf = ({ file }: Change): string => file;
const rankOf = ({ action, isConflict }: Change): number => 2 * ACTIONS.indexOf(action) + (isConflict ? 0 : 1);

export function ChangeReview({
  changes,
  beforeTitle,
  afterTitle,
  conflictOf,
  choice,
}: ChangeReviewProps): ReactNode {
  const sorted = useMemo(() => changes.toSorted((one, other) => rankOf(one) - rankOf(other)), [changes]);
  const [selected, select] = useState<string>();
  const position = Math.max(
    0,
    sorted.findIndex(({ file }) => file === selected),
  );
  const shown = sorted[position];
  const conflict = shown && conflictOf(shown);
  const tally = ACTIONS.flatMap((action) => {
    const { length } = changes.filter((change) => change.action === action);
    return length > 0 ? [`${length} to ${action.toLowerCase()}`] : [];
  });

  return (
    <div className={styles.review}>
      <div className={styles.side}>
        <Faint>{tally.join(' · ')}</Faint>
        <RadioGroup.Root
          className={styles.changes}
          aria-label="Changes"
          value={shown?.file}
          onValueChange={select}
        >
          <VirtualRows
            rows={sorted}
            keyOf={fileOf}
            usualHeight={26}
            kept={[0, position - 1, position, position + 1, sorted.length - 1]}
            draw={(change) => <Row change={change} conflict={conflictOf(change)} choice={choice} />}
          />
        </RadioGroup.Root>
      </div>
      <div className={styles.side}>
        {conflict && <Notice tone="warning">{conflict.explanation}</Notice>}
        {shown && choice?.required.has(shown.file) && (
          <Faint>A file that you take names this new one, so it comes along.</Faint>
        )}
        <div className={styles.comparison}>
          {shown?.after === undefined ? (
            <EmptyState
              icon={Equal}
              title="No differences"
              advice="Both sides say the same, so this file is skipped."
            />
          ) : (
            <Suspense fallback={<Loading />}>
              <DiffView
                file={shown.file}
                leftTitle={shown.before === undefined ? `${beforeTitle}: nothing yet` : beforeTitle}
                left={shown.before ?? ''}
                rightTitle={afterTitle}
                right={shown.after}
              />
            </Suspense>
          )}
        </div>
      </div>
    </div>
  );
}

interface RowProps {
  readonly change: Change;
  readonly conflict: Conflict | undefined;
  readonly choice: Choice | undefined;
}

function Row({ change: { file, action, after }, conflict, choice }: RowProps): ReactNode {
  return (
    <div className={styles.row} data-action={action}>
      {choice && (
        <Tick
          aria-label={`Take ${file}`}
          checked={choice.taken.has(file)}
          disabled={after === undefined || choice.required.has(file)}
          onChange={(isTaken) => choice.onChange(file, isTaken)}
        />
      )}
      <RadioGroup.Item value={file} title={file}>
        <span className={styles.action}>
          <Badge tone={TONES[action]}>{action}</Badge>
        </span>{' '}
        <span className={styles.file}>{file}</span>{' '}
        {conflict && <Badge tone="warning">{conflict.label}</Badge>}
      </RadioGroup.Item>
    </div>
  );
}
