import type { Node, NodeProps } from '@xyflow/react';
import { createContext, memo, useContext, type ReactNode } from 'react';
import { count } from '#shared/wording';
import { openSource } from '../editor/opening';
import { Marks } from '../marks/marks';
import { attempt } from '../ui/toasts';
import { NODE_KINDS } from './kinds';
import type { Placed } from './layout';
import styles from './map.module.css';
import type { Paths } from './paths';
import { expand, useMap } from './store';

const MAY_BREAK = '\u200b';

export type CardNode = Node<{ readonly node: Placed }, 'card'>;

/** `entry` is the one node that Tab stops at. */
export const Emphasis = createContext<{ readonly paths?: Paths; readonly entry?: string }>({});

export function NodeCard({ data: { node } }: NodeProps<CardNode>): ReactNode {
  const { paths, entry } = useContext(Emphasis);
  return <Card node={node} isOnPath={paths?.nodes.has(node.id)} isEntry={entry === node.id} />;
}

interface CardProps {
  readonly node: Placed;
  /** Undefined while no node is hovered or selected. */
  readonly isOnPath: boolean | undefined;
  readonly isEntry: boolean;
}

const Card = memo(function Card({ node, isOnPath, isEntry }: CardProps): ReactNode {
  const { id, kind, label, source, isLit, hidden } = node;
  const { noun, Icon } = NODE_KINDS[kind];
  const detail = [node.detail, ...node.hubs].filter(Boolean).join(' · ');
  const told = kind === 'reply' && detail ? `May lead to ${detail}` : detail;
  return (
    <div
      className={styles.card}
      data-kind={kind}
      data-wraps={node.wraps}
      data-lit={isLit}
      data-on-path={isOnPath}
      onPointerMove={() => useMap.getState().hovered !== id && useMap.setState({ hovered: id })}
      onPointerLeave={() => useMap.setState({ hovered: undefined })}
    >
      <button
        type="button"
        data-node={id}
        tabIndex={isEntry ? 0 : -1}
        aria-label={`${noun} ${label}${isLit ? ', in this turn' : ''}`}
        title={[label, told].filter(Boolean).join('\n')}
        onFocus={() => useMap.setState({ selected: id })}
        onClick={() => attempt(openSource(source))}
      >
        <Icon />
        <span>
          <b>{node.wraps ? label.replaceAll('_', `_${MAY_BREAK}`) : label}</b>
          {detail && <small>{detail}</small>}
        </span>
      </button>
      <Marks source={source} tabIndex={-1} />
      {hidden > 0 && (
        <button
          type="button"
          className={styles.more}
          tabIndex={isEntry ? 0 : -1}
          aria-label={`Expand ${label}: ${count(hidden, 'hidden neighbour')}`}
          title={`${count(hidden, 'hidden neighbour')}. Click, or press +, to show more.`}
          onClick={() => expand(id)}
        >
          +{hidden}
        </button>
      )}
    </div>
  );
});
