// Chooses the part of a graph that the window gets, so that drawing costs the same for a bot of any size.
import { decides, type BotMap, type MapScope } from '#shared/contract/map';
import { toNode, type Edge, type Graph, type Vertex } from './graph';

export const MOST_NODES = 400;
/** How many neighbours one step takes in. */
const FAN = 8;
const RULES_WITHOUT_A_TURN = 8;

export function viewOf(graph: Graph, scope: MapScope, lit: ReadonlySet<Vertex>): BotMap {
  const all = [...graph.vertices.values()];
  const fits = all.length <= MOST_NODES;
  const shown = scope.around === 'bot' && fits ? new Set(all) : neighbourhood(graph, scope, lit);
  const vertices = all.filter((vertex) => shown.has(vertex));
  return {
    nodes: vertices.map((vertex) => ({
      ...toNode(vertex),
      isLit: lit.has(vertex),
      hidden: hiddenAround(vertex, shown).length,
    })),
    links: vertices
      .flatMap(({ outgoing }) => outgoing.filter(({ to }) => shown.has(to)))
      .map(({ from, to, ...link }) => ({ ...link, from: from.id, to: to.id })),
    total: all.length,
    fits,
    isFull: shown.size >= MOST_NODES,
    hasGaps: graph.hasGaps,
  };
}

function neighbourhood(graph: Graph, scope: MapScope, lit: ReadonlySet<Vertex>): Set<Vertex> {
  const shown = new Set<Vertex>();
  const show = (vertex: Vertex): void => void (shown.size < MOST_NODES && shown.add(vertex));
  const forward = (edges: readonly Edge[]): Edge[] => edges.filter(({ isReturn }) => !isReturn).slice(0, FAN);

  function walk(vertex: Vertex, direction: 'from' | 'to'): void {
    show(vertex);
    if (shown.size >= MOST_NODES) return;
    for (const edge of forward(direction === 'to' ? vertex.outgoing : vertex.incoming))
      walk(edge[direction], direction);
  }
  function showPaths(vertex: Vertex): void {
    walk(vertex, 'from');
    walk(vertex, 'to');
  }

  const centre = typeof scope.around === 'object' ? graph.vertices.get(scope.around.node) : undefined;
  if (centre) showPaths(centre);
  else lit.forEach(show);

  const rules = [...graph.vertices.values()].filter(decides);
  const wanted = scope.nearbyRules + (shown.size === 0 ? RULES_WITHOUT_A_TURN : 0);
  nearest(rules, shown).slice(0, wanted).forEach(showPaths);

  for (const id of scope.expanded) {
    const vertex = graph.vertices.get(id);
    if (!vertex || !shown.has(vertex)) continue;
    for (const neighbour of hiddenAround(vertex, shown).slice(0, FAN)) {
      // Walking back through the expanded node would bring in more of its neighbours than were asked for.
      if (decides(neighbour)) forward(neighbour.incoming).forEach(({ from }) => show(from));
      if (vertex.outgoing.some(({ to }) => to === neighbour)) walk(neighbour, 'to');
      else walk(neighbour, 'from');
    }
  }
  return shown;
}

/** The hidden rules, by how far they are written from the first that is shown. */
function nearest(rules: readonly Vertex[], shown: ReadonlySet<Vertex>): Vertex[] {
  const centre = rules.findIndex((rule) => shown.has(rule));
  return rules
    .map((rule, at) => ({ rule, distance: Math.abs(at - centre) }))
    .filter(({ rule }) => !shown.has(rule))
    .sort((a, b) => a.distance - b.distance)
    .map(({ rule }) => rule);
}

function hiddenAround({ incoming, outgoing }: Vertex, shown: ReadonlySet<Vertex>): Vertex[] {
  const neighbours = new Set([...outgoing.map(({ to }) => to), ...incoming.map(({ from }) => from)]);
  return [...neighbours].filter((neighbour) => !shown.has(neighbour));
}
