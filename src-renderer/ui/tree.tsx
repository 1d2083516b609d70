import { ChevronRight } from 'lucide-react';
import { useId, useState, type KeyboardEvent, type ReactNode } from 'react';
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

interface Row {
  readonly node: TreeNode;
  readonly level: number;
  readonly isOpen: boolean;
  readonly parent: Row | undefined;
}

function visibleRows(nodes: readonly TreeNode[], toggled: ReadonlyMap<string, boolean>, parent?: Row): Row[] {
  return nodes.flatMap((node) => {
    const isOpen = toggled.get(node.id) ?? node.startsOpen ?? false;
    const row = { node, level: (parent?.level ?? 0) + 1, isOpen, parent };
    return isOpen && node.children ? [row, ...visibleRows(node.children(), toggled, row)] : [row];
  });
}

interface TreeProps {
  readonly label: string;
  readonly nodes: readonly TreeNode[];
  readonly selected?: string;
}

/** One tab stop; the arrow keys move, open and close. */
export function Tree({ label, nodes, selected }: TreeProps): ReactNode {
  const treeId = useId();
  const [toggled, setToggled] = useState<ReadonlyMap<string, boolean>>(new Map());
  const [cursorId, setCursorId] = useState<string>();
  const rows = visibleRows(nodes, toggled);
  const cursor = Math.max(
    0,
    rows.findIndex(({ node }) => node.id === (cursorId ?? selected)),
  );

  function moveTo(row: Row | undefined): void {
    if (!row) return;
    setCursorId(row.node.id);
    document.getElementById(treeId + rows.indexOf(row))?.scrollIntoView({ block: 'nearest' });
  }

  function activate({ node, isOpen }: Row): void {
    setCursorId(node.id);
    if (node.children) setToggled(new Map(toggled).set(node.id, !isOpen));
    else node.onActivate?.();
  }

  function onKeyDown(event: KeyboardEvent): void {
    const row = rows[cursor];
    if (!row) return;
    const moves: Record<string, () => void> = {
      ArrowDown: () => moveTo(rows[cursor + 1]),
      ArrowUp: () => moveTo(rows[cursor - 1]),
      ArrowRight: () => row.node.children && (row.isOpen ? moveTo(rows[cursor + 1]) : activate(row)),
      ArrowLeft: () => (row.node.children && row.isOpen ? activate(row) : moveTo(row.parent)),
      Home: () => moveTo(rows[0]),
      End: () => moveTo(rows.at(-1)),
      Enter: () => activate(row),
      ' ': () => activate(row),
    };
    const move = moves[event.key];
    if (!move) return;
    event.preventDefault();
    move();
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
        <div
          key={row.node.id}
          id={treeId + index}
          className={styles.row}
          style={{ paddingLeft: 4 + (row.level - 1) * 14 }}
          role="treeitem"
          aria-label={row.node.label}
          aria-level={row.level}
          aria-expanded={row.node.children && row.isOpen}
          aria-selected={row.node.id === selected}
          data-cursor={index === cursor}
          onClick={() => activate(row)}
        >
          <ChevronRight className={styles.chevron} />
          {row.node.content}
        </div>
      ))}
    </div>
  );
}
