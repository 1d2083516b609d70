// What every pane is made of: a frame, a bar, a part that scrolls, and something to say when it is empty.
import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import styles from './pane.module.css';

interface Children {
  readonly children?: ReactNode;
}

export function Pane({
  label,
  isChrome,
  children,
}: Children & { readonly label: string; readonly isChrome?: boolean }): ReactNode {
  return (
    <section className={styles.pane} aria-label={label} data-chrome={isChrome}>
      {children}
    </section>
  );
}

export function PaneBar({ title, children }: Children & { readonly title: ReactNode }): ReactNode {
  return (
    <div className={styles.bar}>
      <div className={styles.title}>{title}</div>
      {children}
    </div>
  );
}

export function Scroller({ children }: Children): ReactNode {
  return <div className={styles.scroller}>{children}</div>;
}

interface EmptyStateProps extends Children {
  readonly icon: LucideIcon;
  readonly title: string;
  /** What to do next. */
  readonly advice: string;
}

export function EmptyState({ icon: Icon, title, advice, children }: EmptyStateProps): ReactNode {
  return (
    <div className={styles.empty}>
      <span className={styles.emblem}>
        <Icon />
      </span>
      <strong>{title}</strong>
      <p>{advice}</p>
      {children}
    </div>
  );
}

/** Words that matter less than those beside them. */
export function Faint({ children }: Children): ReactNode {
  return <span className={styles.faint}>{children}</span>;
}

/** A line under the bar that takes no room, and shows only if the work lasts. */
export function Progress({ label }: { readonly label: string }): ReactNode {
  return <div className={styles.progress} role="progressbar" aria-label={label} />;
}

/** A titled part of a pane. */
export function Section({
  title,
  action,
  children,
}: Children & { readonly title: string; readonly action?: ReactNode }): ReactNode {
  return (
    <div className={styles.section} role="group" aria-label={title}>
      <div>
        <h3>{title}</h3>
        {action}
      </div>
      {children}
    </div>
  );
}

/** Holds the place of a view that is still being fetched. Focus meant for that view waits while this shows. */
export function Loading(): ReactNode {
  return <div className={styles.scroller} data-loading />;
}
