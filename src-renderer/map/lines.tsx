import { getBezierPath, getSmoothStepPath, Position, ViewportPortal } from '@xyflow/react';
import type { ReactNode } from 'react';
import type { Layout, Line, Placed } from './layout';
import styles from './map.module.css';
import type { Paths } from './paths';

/** All links in one picture: the layout knows where they end, so nothing has to be measured. */
export function Lines({ layout, paths }: { readonly layout: Layout; readonly paths?: Paths }): ReactNode {
  return (
    <ViewportPortal>
      <svg className={styles.lines} aria-hidden>
        {layout.lines.map((line, index) => {
          const [from, to] = [layout.nodes.get(line.from), layout.nodes.get(line.to)];
          if (!from || !to) return null;
          const isOnPath = paths?.lines.has(line);
          const isLit = from.isLit && to.isLit && !line.isReturn && line.sense !== 'negated';
          const isNear = Math.abs(from.y - to.y) < NEAR;
          if (line.isTucked && !isOnPath && !(isLit && isNear)) return null;
          return (
            <g key={index} data-sense={line.sense} data-lit={isLit} data-on-path={isOnPath}>
              <path d={route(line, from, to)} />
              <path className={styles.tip} d={`M${to.x} ${to.y + to.height / 2}${TIPS[line.sense]}`} />
            </g>
          );
        })}
      </svg>
    </ViewportPortal>
  );
}

/** A line to a hub that is further away than this would only run out of the pane. */
const NEAR = 240;
const ARROW = 'l-4 -2.5v5z';
const TIPS = { plain: ARROW, alternative: ARROW, negated: 'm-3 -5v10h1v-10z' };

function route({ isReturn }: Line, from: Placed, to: Placed): string {
  const ends = {
    sourceX: from.x + from.width,
    sourceY: from.y + from.height / 2,
    sourcePosition: Position.Right,
    targetX: to.x - 3,
    targetY: to.y + to.height / 2,
    targetPosition: Position.Left,
  };
  // A return runs along the gap above its target, so that it crosses as few nodes as can be.
  return (isReturn ? getSmoothStepPath({ ...ends, offset: 8, centerY: to.y - 3 }) : getBezierPath(ends))[0];
}
