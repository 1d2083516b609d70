import { compareTexts } from '../../java/text';

/**
 * Spellings of one length, as a trie laid out depth first in three arrays. A node's first child follows it
 * directly, so a search only ever steps to the next node or jumps past a subtree.
 */
export interface Trie {
  readonly length: number;
  /** The UTF-16 unit that leads to each node. */
  readonly units: Uint16Array;
  /** The depth of each node, from 1. */
  readonly depths: Int32Array;
  /** For an inner node, the node after its subtree. For a leaf, where its spelling starts in `positions`. */
  readonly links: Int32Array;
  /** Where the spellings stand in the vocabulary. Those of a leaf end with `END`. */
  readonly positions: Int32Array;
}

export interface Neighbour {
  readonly position: number;
  readonly distance: number;
}

const END = -1;

/** `positions` picks spellings that all have one length. */
export function buildTrie(spellings: readonly string[], positions: readonly number[]): Trie {
  const spellingAt = (position: number): string => spellings[position] as string;
  const sorted = [...positions].sort((left, right) => compareTexts(spellingAt(left), spellingAt(right)));
  const { length } = spellingAt(sorted[0] as number);
  const units: number[] = [];
  const depths: number[] = [];
  const links: number[] = [];
  const leaves: number[] = [];
  /** The inner nodes on the way to the latest leaf. */
  const path: number[] = [];
  const closeBelow = (depth: number): void => {
    while (path.length > depth) links[path.pop() as number] = units.length;
  };

  let previous: string | undefined;
  for (const position of sorted) {
    const spelling = spellingAt(position);
    if (spelling !== previous) {
      if (previous !== undefined) leaves.push(END);
      const shared = sharedLength(spelling, previous ?? '');
      closeBelow(shared);
      for (let depth = shared + 1; depth <= length; depth++) {
        if (depth < length) path.push(units.length);
        units.push(spelling.charCodeAt(depth - 1));
        depths.push(depth);
        links.push(leaves.length);
      }
    }
    leaves.push(position);
    previous = spelling;
  }
  closeBelow(0);
  leaves.push(END);

  return {
    length,
    units: new Uint16Array(units),
    depths: new Int32Array(depths),
    links: new Int32Array(links),
    positions: new Int32Array(leaves),
  };
}

/**
 * All spellings within `maxDistance` of the token by optimal string alignment, in no useful order.
 * The lengths must differ by no more than `maxDistance`.
 *
 * Each node adds one row to the usual table of distances, of which only a band around the main diagonal can be
 * within reach. Values never fall along a diagonal, so a subtree is skipped as soon as the diagonal that ends
 * in the result is too high.
 */
export function searchTrie(trie: Trie, token: string, maxDistance: number): Neighbour[] {
  const { length, units, depths, links, positions } = trie;
  const found: Neighbour[] = [];
  const collect = (first: number, distance: number): void => {
    for (let at = first; positions[at] !== END; at++)
      found.push({ position: positions[at] as number, distance });
  };
  if (length === 0) collect(0, token.length);

  const reach = Math.min(maxDistance, Math.max(length, token.length));
  // A cell's index is depth * width + centre + column - depth. The cell at each end of a row stays too high.
  const centre = reach + 1;
  const width = 2 * centre + 1;
  const table = new Int32Array((length + 1) * width).fill(reach + 1);
  for (let column = 0; column <= reach; column++) table[centre + column] = column;

  const path = new Int32Array(length + 1).fill(END);
  for (let node = 0; node < units.length;) {
    const depth = depths[node] as number;
    const unit = units[node] as number;
    path[depth] = unit;
    const row = depth * width + centre - depth;
    if (depth <= reach) table[row] = depth;

    const last = Math.min(token.length, depth + reach);
    for (let column = Math.max(1, depth - reach); column <= last; column++) {
      const cell = row + column;
      const typed = token.charCodeAt(column - 1);
      const changed = (table[cell - width] as number) + (typed === unit ? 0 : 1);
      const addedOrDropped = Math.min(table[cell - 1] as number, table[cell - width + 1] as number) + 1;
      const isSwap = typed === path[depth - 1] && column > 1 && token.charCodeAt(column - 2) === unit;
      const swapped = isSwap ? (table[cell - 2 * width] as number) + 1 : changed;
      table[cell] = Math.min(changed, addedOrDropped, swapped);
    }

    const column = depth + token.length - length;
    const distance = column < 0 ? 0 : (table[row + column] as number);
    if (depth === length && distance <= reach) collect(links[node] as number, distance);
    node = depth < length && distance > reach ? (links[node] as number) : node + 1;
  }
  return found;
}

function sharedLength(left: string, right: string): number {
  let length = 0;
  while (length < right.length && left[length] === right[length]) length++;
  return length;
}
