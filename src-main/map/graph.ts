// A bot as five columns: what rules wait for, rules, actions, their effects, and quick replies.
// Links run from left to right, but for returns, so that the picture has no loops to untangle.
import type { Expression } from '#main/engine/expressions/expression';
import type { MapLink, MapNode, NodeKind, Sense } from '#shared/contract/map';
import type { Occurrence } from '#shared/documents/rules';
import { sourceKey } from '#shared/problems/source';

export interface Vertex extends Omit<MapNode, 'detail'> {
  detail: string;
  readonly incoming: Edge[];
  readonly outgoing: Edge[];
}

export interface Edge extends Pick<MapLink, 'sense' | 'isReturn'> {
  readonly from: Vertex;
  readonly to: Vertex;
}

export interface Graph {
  /** By id, in the order in which they are written. */
  readonly vertices: Map<string, Vertex>;
  /** What is written at each place, by `placeKey`. Equal conditions share one vertex. */
  readonly places: Map<string, Vertex>;
  /** What each input looks for, and in which turn. */
  readonly inputs: Map<Vertex, { readonly wanted: readonly Expression[]; readonly occurrence: Occurrence }>;
  /** The words and phrases of each input, of which its detail holds only the first. */
  readonly words: Map<Vertex, readonly string[]>;
  readonly hasGaps: boolean;
}

const COLUMNS: Readonly<Record<NodeKind, number>> = {
  start: 0,
  input: 0,
  'follow-up': 0,
  condition: 0,
  topic: 0,
  rule: 1,
  dialogue: 1,
  action: 2,
  output: 3,
  call: 3,
  property: 3,
  reply: 4,
};

export const START_ID = 'start';
const LONGEST_TEXT = 200;

type Description = Pick<MapNode, 'kind' | 'label' | 'source'> & Partial<MapNode>;

export function actionId(name: string): string {
  return `action:${name}`;
}

/** Gives the vertex that has this id already, if there is one. Without an id, its place is its id. */
export function addVertex(graph: Graph, { id, kind, column, label, detail, source }: Description): Vertex {
  const key = id ?? sourceKey(source);
  const known = graph.vertices.get(key);
  if (known) return known;
  const vertex = {
    id: key,
    kind,
    column: column ?? COLUMNS[kind],
    label: label.slice(0, LONGEST_TEXT),
    detail: detail?.slice(0, LONGEST_TEXT) ?? '',
    source,
    incoming: [],
    outgoing: [],
  };
  graph.vertices.set(key, vertex);
  if (id === undefined) graph.places.set(key, vertex);
  return vertex;
}

export function addEdge(from: Vertex, to: Vertex, sense: Sense = 'plain'): void {
  // Looking through the shorter list keeps a hub from making this quadratic.
  const others = from.outgoing.length < to.incoming.length ? from.outgoing : to.incoming;
  if (others.some((edge) => edge.from === from && edge.to === to && edge.sense === sense)) return;
  const edge = { from, to, sense, isReturn: to.column <= from.column };
  from.outgoing.push(edge);
  to.incoming.push(edge);
}

export function toNode({ id, kind, column, label, detail, source }: Vertex): MapNode {
  return { id, kind, column, label, detail, source };
}
