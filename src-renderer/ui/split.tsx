import { Fragment, useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import { Group, Panel, Separator, usePanelRef, type Layout } from 'react-resizable-panels';
import { z } from 'zod';
import { preference } from '../connection/preferences';
import { ErrorBoundary } from './error-boundary';
import styles from './split.module.css';

export interface Part {
  readonly id: string;
  readonly content: ReactNode;
  /** In pixels, or a text such as `40%`. A part without one takes the rest. */
  readonly size?: number | string;
  readonly minSize: number;
  /** A hidden part keeps its state. */
  readonly isHidden?: boolean;
  /** With this, the part can also be dragged shut and open. */
  readonly onHiddenChange?: (isHidden: boolean) => void;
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

  function onDragged(changed: Layout): void {
    sizes.set(changed);
    for (const part of parts) part.onHiddenChange?.(changed[part.id] === 0);
  }

  return (
    <Group
      orientation={orientation}
      defaultLayout={initial}
      onLayoutChanged={(changed, { isUserInteraction }) => isUserInteraction && onDragged(changed)}
    >
      {parts.map((part, index) => (
        <Fragment key={part.id}>
          {index > 0 && <Separator className={styles.separator} aria-label={`Resize the ${part.id} pane`} />}
          <SplitPart {...part} />
        </Fragment>
      ))}
    </Group>
  );
}

function SplitPart({ id, content, size, minSize, isHidden = false, onHiddenChange }: Part): ReactNode {
  const panel = usePanelRef();
  const follow = useEffectEvent(() => {
    if (!panel.current || panel.current.isCollapsed() === isHidden) return;
    if (isHidden) return panel.current.collapse();
    panel.current.expand();
    // A part that was dragged shut has no size to go back to.
    requestAnimationFrame(() => {
      if (panel.current && panel.current.getSize().inPixels <= minSize + 1)
        panel.current.resize(size ?? '50%');
    });
  });
  useEffect(() => follow(), [isHidden]);

  return (
    <Panel
      id={id}
      panelRef={panel}
      defaultSize={size}
      minSize={minSize}
      collapsible={onHiddenChange !== undefined}
      groupResizeBehavior={typeof size === 'number' ? 'preserve-pixel-size' : undefined}
    >
      <div className={styles.part} data-part={id} hidden={isHidden}>
        <ErrorBoundary>{content}</ErrorBoundary>
      </div>
    </Panel>
  );
}
