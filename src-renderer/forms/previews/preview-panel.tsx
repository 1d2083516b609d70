import type { ReactNode } from 'react';
import type { Gaps } from '#shared/contract/forms';
import { Faint } from '../../ui/pane';
import { Notice } from '../../ui/tone';
import styles from './previews.module.css';
import type { Preview, PreviewTurn } from './use-preview';

interface PreviewPanelProps {
  readonly title: string;
  readonly turn: PreviewTurn;
  readonly preview: Preview<Gaps>;
  readonly action?: ReactNode;
  readonly children: ReactNode;
}

/** A frame that says whose memory a preview read, and what it did not find there. */
export function PreviewPanel({ title, turn, preview, action, children }: PreviewPanelProps): ReactNode {
  const { missing = [], warnings = [] } = preview.result ?? {};
  return (
    <div className={styles.panel} role="group" aria-label={title} tabIndex={action ? undefined : 0}>
      <div className={styles.heading}>
        <p>
          <strong>{title}</strong>
          <Faint>{turn ? "with the selected turn's memory" : 'with an empty memory'}</Faint>
        </p>
        {action}
      </div>
      {children}
      {preview.error && <Notice tone="error">{preview.error}</Notice>}
      {missing.length > 0 && (
        <Faint>This memory has no {missing.join(', ')}. Chat on, or check the spelling.</Faint>
      )}
      {warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
    </div>
  );
}
