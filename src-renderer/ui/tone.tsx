// The small pieces that carry a meaning in their colour.
import { CircleCheck, CircleX, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import styles from './tone.module.css';

const ICONS = { error: CircleX, warning: TriangleAlert, success: CircleCheck, info: Info };

export type Tone = keyof typeof ICONS;

export function ToneIcon({ tone }: { readonly tone: Tone }): ReactNode {
  const Icon = ICONS[tone];
  return <Icon className={styles.icon} data-tone={tone} role="img" aria-label={tone} />;
}

export function Badge({ tone, children }: { readonly tone?: Tone; readonly children: ReactNode }): ReactNode {
  return (
    <span className={styles.badge} data-tone={tone}>
      {children}
    </span>
  );
}

interface NoticeProps {
  readonly tone: Tone;
  readonly title?: string;
  readonly children?: ReactNode;
  readonly actions?: ReactNode;
  /** For screen readers: say it as soon as it appears. */
  readonly isUrgent?: boolean;
}

export function Notice({ tone, title, children, actions, isUrgent }: NoticeProps): ReactNode {
  return (
    <div className={styles.notice} data-tone={tone} role={isUrgent ? 'alert' : undefined}>
      <ToneIcon tone={tone} />
      <div className={styles.body}>
        {title && <strong>{title}</strong>}
        {children}
        {actions && <div className={styles.actions}>{actions}</div>}
      </div>
    </div>
  );
}
