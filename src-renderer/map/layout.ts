// Every node stands in the column of its kind. The graph falls into lanes, which dagre arranges one by one.
import { Graph, layout } from '@dagrejs/dagre';
import { decides, type BotMap, type MapLink, type ShownNode } from '#shared/contract/map';
import { addTo } from '#shared/grouping';

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export interface Placed extends ShownNode, Box {
  /** The hubs that it is linked with. Their names stand in for the lines. */
  readonly hubs: readonly string[];
  /** Its label takes both lines. */
  readonly wraps: boolean;
}

export interface Line extends MapLink {
  /** A return, or a link of a hub: it is drawn only while it matters. */
  readonly isTucked: boolean;
}

export interface Layout {
  readonly nodes: ReadonlyMap<string, Placed>;
  readonly lines: readonly Line[];
  readonly width: number;
}

const WIDTHS = [128, 142, 128, 168, 132];
const COLUMN_GAP = 24;
const MOST_WIDENING = 1.7;
const ROW_GAP = 5;
const LANE_GAP = 12;
const ONE_LINE = 24;
const TWO_LINES = 40;
const LETTER_WIDTH = 7;
const ICON_WIDTH = 29;
/** A node that this many rules share would tie their lanes into one knot. */
const HUB_RULES = 4;

/** A turn changes no lane and an edit changes few, so what dagre made of each shape is kept. */
const arrangements = new Map<string, readonly number[]>();
const MOST_ARRANGEMENTS = 500;

export function layOut({ nodes, links }: Pick<BotMap, 'nodes' | 'links'>): Layout {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const hubOf = findHubs(byId, links);
  const lines = links.map((link) => ({ ...link, isTucked: link.isReturn || hubOf.has(link) }));

  const hubs = new Map<string, string[]>();
  for (const [{ from, to, sense }, hub] of hubOf) {
    const [rule, sign] =
      hub.id === to ? [from, '+'] : [to, { plain: 'if', alternative: 'or', negated: 'not' }[sense]];
    addTo(hubs, rule, `${sign} ${hub.label}`);
  }

  const placed = new Map<string, Placed>();
  const drawn = lines.filter(({ isTucked }) => !isTucked);
  let top = 0;
  for (const lane of lanesOf(nodes, drawn)) {
    const sized = lane.map((node) => size(node, hubs.get(node.id) ?? []));
    const arranged = arrange(sized, drawn);
    for (const node of arranged) placed.set(node.id, { ...node, y: Math.round(node.y + top) });
    top += Math.max(...arranged.map(({ y, height }) => y + height)) + LANE_GAP;
  }
  return {
    nodes: placed,
    lines,
    width: Math.max(0, ...[...placed.values()].map(({ x, width }) => x + width)),
  };
}

/** Spends a wide pane's spare room on the nodes, so that fewer labels are cut short. No node moves up or down. */
export function widen(layout: Layout, room: number): Layout {
  const factor = Math.min(MOST_WIDENING, room / layout.width);
  if (!(factor > 1)) return layout;
  const wider = (node: Placed): Placed => ({
    ...node,
    x: Math.floor(node.x * factor),
    width: Math.floor(node.width * factor),
  });
  return {
    ...layout,
    nodes: new Map([...layout.nodes].map(([id, node]) => [id, wider(node)])),
    width: Math.floor(layout.width * factor),
  };
}

/** The hub at the end of each link that is to be tucked away. An action stays joined to its first rule. */
function findHubs(nodes: ReadonlyMap<string, ShownNode>, links: readonly MapLink[]): Map<MapLink, ShownNode> {
  const shared = new Map<ShownNode, MapLink[]>();
  for (const link of links) {
    const [from, to] = [nodes.get(link.from), nodes.get(link.to)];
    if (link.isReturn || !from || !to || (!decides(from) && !decides(to))) continue;
    const other = decides(from) ? to : from;
    addTo(shared, other, link);
  }
  return new Map(
    [...shared].flatMap(([hub, own]) =>
      own.length < HUB_RULES ? [] : own.slice(1).map((link) => [link, hub] as const),
    ),
  );
}

function size(node: ShownNode, hubs: readonly string[]): Placed {
  const { kind, column, label, detail } = node;
  const x = WIDTHS.slice(0, column).reduce((sum, width) => sum + width + COLUMN_GAP, 0);
  const width = WIDTHS[column] ?? 0;
  const hasDetail = detail !== '' || hubs.length > 0;
  const isTall = kind !== 'reply' && (hasDetail || label.length * LETTER_WIDTH > width - ICON_WIDTH);
  return {
    ...node,
    hubs,
    wraps: isTall && !hasDetail,
    x,
    y: 0,
    width,
    height: isTall ? TWO_LINES : ONE_LINE,
  };
}

/** The connected parts, in the order of their first nodes, but that of the conversation's start first. */
function lanesOf(nodes: readonly ShownNode[], lines: readonly Line[]): ShownNode[][] {
  const lanes = new Map(nodes.map((node) => [node.id, [node]]));
  for (const { from, to } of lines) {
    const [one = [], other = []] = [lanes.get(from), lanes.get(to)];
    if (one === other) continue;
    one.push(...other);
    for (const { id } of other) lanes.set(id, one);
  }
  const order = new Map(nodes.map((node, at) => [node, at]));
  const opens = (lane: ShownNode[]): number => Number(lane.some(({ kind }) => kind === 'start'));
  return [...new Set(lanes.values())]
    .map((lane) => lane.sort((a, b) => (order.get(a) ?? 0) - (order.get(b) ?? 0)))
    .sort((a, b) => opens(b) - opens(a));
}

/** Gives each node of a lane its `y`, from 0. */
function arrange(lane: readonly Placed[], lines: readonly Line[]): Placed[] {
  const columns = new Map(lane.map(({ id, column }) => [id, column]));
  // Most lanes are a single row, for which dagre's setting up would be all of the cost.
  if (new Set(columns.values()).size === lane.length) {
    const tallest = Math.max(...lane.map(({ height }) => height));
    return lane.map((node) => ({ ...node, y: (tallest - node.height) / 2 }));
  }

  const own = lines.filter(({ from }) => columns.has(from));
  const shape = JSON.stringify([lane.map(({ id, column, height }) => [id, column, height]), own]);
  const tops = arrangements.get(shape) ?? askDagre(lane, own, columns);
  if (arrangements.size >= MOST_ARRANGEMENTS) arrangements.clear();
  arrangements.set(shape, tops);
  return lane.map((node, at) => ({ ...node, y: tops[at] ?? 0 }));
}

function askDagre(
  lane: readonly Placed[],
  lines: readonly Line[],
  columns: ReadonlyMap<string, number>,
): number[] {
  const graph = new Graph().setGraph({ rankdir: 'LR', nodesep: ROW_GAP, edgesep: ROW_GAP });
  for (const { id, width, height } of lane) graph.setNode(id, { width, height });
  // Where it has the choice, dagre puts the link that came last on top.
  for (const { from, to } of [...lines].reverse()) {
    // With every link as long as its columns are apart, dagre's ranks are the columns.
    graph.setEdge(from, to, { minlen: (columns.get(to) ?? 0) - (columns.get(from) ?? 0) });
  }
  layout(graph);
  return lane.map(({ id, height }) => (graph.node(id) as Box).y - height / 2);
}
