import { useId, useState, type KeyboardEvent, type ReactNode } from 'react';
import { meaningOfKey, TreeItem, type Branching } from './tree-item';
import styles from './tree.module.css';

export interface TreeNode {
  /** Unique in the whole tree. */
  readonly id: string;
  readonly content: ReactNode;
  /** For screen readers, where the content alone is ambiguous. */
  readonly label?: string;
  /** Asked only while the node is open. */
  readonly children?: () => readonly TreeNode[];
  readonly startsOpen?: boolean;
  readonly onActivate?: () => void;
}

interface Row extends Branching {
  readonly node: TreeNode;
}

function visibleRows(nodes: readonly TreeNode[], toggled: ReadonlyMap<string, boolean>, level = 1): Row[] {
  return nodes.flatMap((node) => {
    const isOpen = node.children && (toggled.get(node.id) ?? node.startsOpen ?? false);
    return [
      { node, level, isOpen },
      ...(isOpen ? visibleRows(node.children?.() ?? [], toggled, level + 1) : []),
    ];
  });
}

interface TreeProps {
  readonly label: string;
  readonly nodes: readonly TreeNode[];
  readonly selected?: string;
}

/** A tree whose rows may wrap, and whose branches are read when they open. For long lists there is `FlatTree`. */
export function Tree({ label, nodes, selected }: TreeProps): ReactNode {
  const treeId = useId();
  const [toggled, setToggled] = useState<ReadonlyMap<string, boolean>>(new Map());
  const [cursorId, setCursorId] = useState<string>();
  const rows = visibleRows(nodes, toggled);
  const cursor = Math.max(
    0,
    rows.findIndex(({ node }) => node.id === (cursorId ?? selected)),
  );

  function moveTo(index: number): void {
    setCursorId(rows[index]?.node.id);
    document.getElementById(treeId + index)?.scrollIntoView({ block: 'nearest' });
  }

  function activate({ node, isOpen }: Row): void {
    setCursorId(node.id);
    if (node.children) setToggled(new Map(toggled).set(node.id, !isOpen));
    else node.onActivate?.();
  }

  function onKeyDown(event: KeyboardEvent): void {
    const row = rows[cursor];
    const meaning = meaningOfKey(event.key, rows, cursor);
    if (!row || meaning === undefined) return;
    event.preventDefault();
    if (meaning === 'activate') activate(row);
    else moveTo(meaning);
  }

  return (
    <div
      className={styles.tree}
      role="tree"
      aria-label={label}
      aria-activedescendant={treeId + cursor}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      {rows.map((row, index) => (
        <TreeItem
          key={row.node.id}
          id={treeId + index}
          level={row.level}
          isOpen={row.isOpen}
          hasCursor={index === cursor}
          aria-label={row.node.label}
          aria-selected={row.node.id === selected}
          onClick={() => activate(row)}
        >
          {row.node.content}
        </TreeItem>
      ))}
    </div>
  );
}
