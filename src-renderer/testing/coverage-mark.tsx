import { FlaskConicalOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { sourceKey } from '#shared/problems/source';
import { useEditor } from '../editor/store';
import type { MarkProps } from '../marks/marks';
import { missedIn, NEVER_RAN } from './coverage';
import { useTests } from './store';
import styles from './testing.module.css';

export function CoverageMark({ source }: MarkProps): ReactNode {
  const isMissed = useTests(
    ({ coverage, changedSince }) =>
      coverage !== undefined && !changedSince.has(source.file) && missedIn(coverage).has(sourceKey(source)),
  );
  const isEdited = useEditor(({ buffers }) =>
    buffers.some(({ file, isDirty }) => isDirty && file === source.file),
  );
  if (!isMissed || isEdited) return null;
  return (
    <span className={styles.mark} role="img" aria-label={NEVER_RAN} title={NEVER_RAN}>
      <FlaskConicalOff />
    </span>
  );
}
