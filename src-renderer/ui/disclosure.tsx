import { ChevronRight } from 'lucide-react';
import { Collapsible } from 'radix-ui';
import type { ReactNode } from 'react';
import styles from './disclosure.module.css';

interface DisclosureProps extends Pick<Collapsible.CollapsibleProps, 'open' | 'onOpenChange' | 'children'> {
  readonly summary: ReactNode;
}

/** A row of a list that opens to show its details. They are not rendered before that. */
export function Disclosure({ summary, children, ...state }: DisclosureProps): ReactNode {
  return (
    <Collapsible.Root className={styles.disclosure} {...state}>
      <Collapsible.Trigger className={styles.summary}>
        <ChevronRight className={styles.chevron} />
        {summary}
      </Collapsible.Trigger>
      <Collapsible.Content>
        <div className={styles.details}>{children}</div>
      </Collapsible.Content>
    </Collapsible.Root>
  );
}

/** The part of a summary that takes the spare room, and is cut short without it. */
export function Gist({ children }: { readonly children: ReactNode }): ReactNode {
  return <code className={styles.gist}>{children}</code>;
}

/** Labelled details, with the labels in a column. */
export function Facts({ children }: { readonly children: ReactNode }): ReactNode {
  return <dl className={styles.facts}>{children}</dl>;
}

export function Fact({
  label,
  children,
}: {
  readonly label: string;
  readonly children: ReactNode;
}): ReactNode {
  return (
    <>
      <dt>{label}</dt>
      <dd>{children}</dd>
    </>
  );
}
