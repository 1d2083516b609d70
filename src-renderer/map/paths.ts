// Ways through a laid-out map: those that a node lies on, and those that the arrow keys take.
import type { Layout, Line, Placed } from './layout';

export interface Paths {
  readonly nodes: ReadonlySet<string>;
  readonly lines: ReadonlySet<Line>;
}

/** All that leads to a node and follows from it in one turn, and its own returns as far as their rules. */
export function pathsThrough({ lines }: Layout, id: string): Paths {
  const found = new Set<Line>();
  function follow(node: string, near: 'from' | 'to', far: 'from' | 'to', steps: number): void {
    if (steps === 0) return;
    for (const line of lines) {
      if (line[near] !== node || found.has(line) || (line.isReturn && node !== id)) continue;
      found.add(line);
      const beyondReturn = far === 'to' ? 1 : 0;
      follow(line[far], near, far, line.isReturn ? beyondReturn : steps - 1);
    }
  }
  follow(id, 'from', 'to', Infinity);
  follow(id, 'to', 'from', Infinity);
  return { lines: found, nodes: new Set([id, ...[...found].flatMap(({ from, to }) => [from, to])]) };
}

/** Left and right follow a link, returns last; up and down stay in the column. */
export function stepFrom({ nodes, lines }: Layout, node: Placed, key: string): Placed | undefined {
  const nearest = (candidates: readonly Placed[]): Placed | undefined =>
    [...candidates].sort((a, b) => Math.abs(a.y - node.y) - Math.abs(b.y - node.y))[0];
  const linked = (near: 'from' | 'to', far: 'from' | 'to', isReturn: boolean): Placed | undefined =>
    nearest(
      lines.flatMap(
        (line) => (line[near] === node.id && line.isReturn === isReturn && nodes.get(line[far])) || [],
      ),
    );
  const column = [...nodes.values()].filter((other) => other.column === node.column);

  switch (key) {
    case 'ArrowRight':
      return linked('from', 'to', false) ?? linked('from', 'to', true) ?? beside(1);
    case 'ArrowLeft':
      return linked('to', 'from', false) ?? linked('to', 'from', true) ?? beside(-1);
    case 'ArrowUp':
      return nearest(column.filter(({ y }) => y < node.y));
    case 'ArrowDown':
      return nearest(column.filter(({ y }) => y > node.y));
    default:
      return undefined;
  }

  /** So that a node without links can be reached, and left. */
  function beside(side: number): Placed | undefined {
    return nearest([...nodes.values()].filter((other) => Math.sign(other.column - node.column) === side));
  }
}
