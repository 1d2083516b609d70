import type { ReactNode } from 'react';
import type { JsonPath } from '#shared/problems/source';
import { isList, isMap, type Value } from '#shared/values/value';
import { count } from '#shared/wording';
import { Faint } from '../../ui/pane';
import { Tree, type TreeNode } from '../../ui/tree';
import { ValueText } from '../../ui/value';
import styles from './http.module.css';

export type PickValue = (path: JsonPath, value: Value) => void;

/** More would only repeat the shape of the first, and slow the window. */
const MOST_CHILDREN = 100;
const OPEN_LEVELS = 3;

function toNode(path: JsonPath, value: Value, onPick: PickValue): TreeNode {
  const id = JSON.stringify(path);
  const key = <code className={styles.key}>{path.at(-1)}</code>;
  if (!isList(value) && !isMap(value)) {
    const content = (
      <span className={styles.leaf}>
        {key} <ValueText value={value} />
      </span>
    );
    return { id, content, onActivate: () => onPick(path, value) };
  }
  const children = [...value.entries()];
  const size = count(children.length, isList(value) ? 'item' : 'field');
  // A click on a branch opens it, so the branch as a whole gets a row of its own.
  const whole: TreeNode = {
    id: `${id} whole`,
    content: <span className={styles.whole}>The whole {isList(value) ? 'list' : 'object'}</span>,
    onActivate: () => onPick(path, value),
  };
  return {
    id,
    content: (
      <span>
        {key}{' '}
        <Faint>{children.length > MOST_CHILDREN ? `the first ${MOST_CHILDREN} of ${size}` : size}</Faint>
      </span>
    ),
    startsOpen: path.length <= OPEN_LEVELS && !path.some((step) => typeof step === 'number' && step > 0),
    children: () => [
      ...children.slice(0, MOST_CHILDREN).map(([step, child]) => toNode([...path, step], child, onPick)),
      whole,
    ],
  };
}

interface ReplyTreeProps {
  /** What the call saved, by name. */
  readonly saved: ReadonlyMap<string, Value>;
  readonly onPick: PickValue;
}

export function ReplyTree({ saved, onPick }: ReplyTreeProps): ReactNode {
  const nodes = [...saved].map(([name, value]) => toNode([name], value, onPick));
  return (
    <div className={styles.tree}>
      <Tree label="Reply" nodes={nodes} />
    </div>
  );
}
