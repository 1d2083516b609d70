import { Tabs as Radix } from 'radix-ui';
import { useEffect, useRef, type ComponentType, type ReactNode } from 'react';
import { ErrorBoundary } from './error-boundary';
import styles from './tabs.module.css';

export interface Tab {
  readonly title: string;
  readonly View: ComponentType;
  /** Shown after the title, usually a count. */
  readonly Mark?: ComponentType;
}

interface TabsProps<Id extends string> {
  readonly label: string;
  readonly tabs: Readonly<Record<Id, Tab>>;
  readonly current: Id;
  readonly onChange: (id: Id) => void;
  /** `pills` are for tabs inside a tab. */
  readonly look: 'underlined' | 'pills';
  /** Fills the rest of the bar. */
  readonly children?: ReactNode;
}

export function Tabs<Id extends string>({
  label,
  tabs,
  current,
  onChange,
  look,
  children,
}: TabsProps<Id>): ReactNode {
  const { View } = tabs[current];
  const list = useRef<HTMLDivElement>(null);
  useEffect(() => {
    list.current?.querySelector('[data-state="active"]')?.scrollIntoView({ block: 'nearest' });
  }, [current]);
  return (
    <Radix.Root className={styles.tabs} value={current} onValueChange={(id) => onChange(id as Id)}>
      <div className={styles.bar} data-look={look}>
        <Radix.List
          ref={list}
          className={styles.list}
          aria-label={label}
          onWheel={({ currentTarget, deltaY }) => currentTarget.scrollBy(deltaY, 0)}
        >
          {Object.entries<Tab>(tabs).map(([id, { title, Mark }]) => (
            <Radix.Trigger key={id} value={id} className={styles[look]}>
              {title}
              {Mark && <Mark />}
            </Radix.Trigger>
          ))}
        </Radix.List>
        {children}
      </div>
      <Radix.Content key={current} value={current} className={styles.content}>
        <ErrorBoundary>
          <View />
        </ErrorBoundary>
      </Radix.Content>
    </Radix.Root>
  );
}
