import { Check, CircleHelp } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { isSameSource, sourceKey } from '#shared/problems/source';
import { useEditor } from '../editor/store';
import type { MarkProps } from '../marks/marks';
import { useHappenings, watchHappenings } from './happenings';
import { askAbout } from './store';
import { subjectAround } from './subject-around';
import styles from './why.module.css';

/** A tick on what happened in the selected turn. On the rest, a question mark shows under the pointer. */
export function WhyMark({ source }: MarkProps): ReactNode {
  const subject = subjectAround(source);
  return subject && isSameSource(subject, source) && <SubjectMark source={source} />;
}

function SubjectMark({ source }: MarkProps): ReactNode {
  useEffect(watchHappenings, []);
  const isKnown = useHappenings(({ files }) => files.has(source.file));
  const hasHappened = useHappenings(({ happened }) => happened.has(sourceKey(source)));
  // Unsaved edits may have moved the rows.
  const isDirty = useEditor(({ buffers }) =>
    buffers.some((each) => each.file === source.file && each.isDirty),
  );
  if (!isKnown || isDirty) return null;
  const label = hasHappened ? 'Happened in this turn. Why?' : 'Why not in this turn?';
  return (
    <button
      type="button"
      className={styles.mark}
      tabIndex={-1}
      data-happened={hasHappened}
      aria-label={label}
      title={label}
      onClick={(event) => {
        event.stopPropagation();
        askAbout(source);
      }}
    >
      {hasHappened ? <Check /> : <CircleHelp />}
    </button>
  );
}
