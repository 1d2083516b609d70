// Values as they are: "20", 20 and 20.0 each look different.
import type { ReactNode } from 'react';
import { isList, isMap, isNumber, type Value } from '#shared/values/value';
import { writeJson } from '#shared/values/write-json';
import { Tree, type TreeNode } from './tree';
import styles from './value.module.css';

const LONGEST_PREVIEW = 240;

function sortOf(value: Value | undefined): string {
  if (value === undefined) return 'absent';
  if (typeof value === 'string') return 'text';
  if (isNumber(value)) return 'number';
  return isList(value) || isMap(value) ? 'compound' : 'keyword';
}

export function ValueText({ value }: { readonly value: Value | undefined }): ReactNode {
  const sort = sortOf(value);
  const text = value === undefined ? 'nothing' : writeJson(value);
  const isCut = sort === 'compound' && text.length > LONGEST_PREVIEW;
  return (
    <code className={styles.value} data-sort={sort}>
      {isCut ? `${text.slice(0, LONGEST_PREVIEW)}…` : text}
    </code>
  );
}

type Entries = Iterable<readonly [string | number, Value | undefined]>;

function toNodes(entries: Entries, parent: string, openLevels: number): TreeNode[] {
  return [...entries].map(([key, value]) => {
    const id = `${parent}/${JSON.stringify(key)}`;
    const size = isList(value) ? value.length : isMap(value) ? value.size : 0;
    return {
      id,
      startsOpen: openLevels > 0,
      children:
        size > 0 && (isList(value) || isMap(value))
          ? () => toNodes(value.entries(), id, openLevels - 1)
          : undefined,
      content: (
        <span className={styles.entry}>
          <code className={styles.key}>{key}</code> <ValueText value={value} />
        </span>
      ),
    };
  });
}

interface ValueTreeProps {
  readonly label: string;
  readonly entries: Entries;
  readonly openLevels?: number;
}

export function ValueTree({ label, entries, openLevels = 0 }: ValueTreeProps): ReactNode {
  return (
    <div className={styles.tree}>
      <Tree label={label} nodes={toNodes(entries, '', openLevels)} />
    </div>
  );
}
