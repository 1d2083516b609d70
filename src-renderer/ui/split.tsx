import { Fragment, useState, type ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { z } from 'zod';
import { preference } from '../connection/preferences';
import { ErrorBoundary } from './error-boundary';
import styles from './split.module.css';

interface Part {
  readonly id: string;
  readonly content: ReactNode;
  /** In pixels, or a text such as `40%`. A part without one takes the rest. */
  readonly size?: number | string;
  readonly minSize: number;
}

interface SplitProps {
  /** Sizes are remembered under this name. */
  readonly id: string;
  readonly orientation: 'horizontal' | 'vertical';
  readonly parts: readonly Part[];
}

const layout = z.record(z.string(), z.number()).nullable().catch(null);

export function Split({ id, orientation, parts }: SplitProps): ReactNode {
  const sizes = preference(`sizes.${id}`, layout);
  const [initial] = useState(() => sizes.get() ?? undefined);
  return (
    <Group
      orientation={orientation}
      defaultLayout={initial}
      onLayoutChanged={(changed, { isUserInteraction }) => isUserInteraction && sizes.set(changed)}
    >
      {parts.map((part, index) => (
        <Fragment key={part.id}>
          {index > 0 && <Separator className={styles.separator} aria-label={`Resize the ${part.id} pane`} />}
          <Panel
            id={part.id}
            defaultSize={part.size}
            minSize={part.minSize}
            groupResizeBehavior={typeof part.size === 'number' ? 'preserve-pixel-size' : undefined}
          >
            <ErrorBoundary>{part.content}</ErrorBoundary>
          </Panel>
        </Fragment>
      ))}
    </Group>
  );
}
