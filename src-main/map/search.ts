import type { MapNode } from '#shared/contract/map';
import { toNode, type Graph, type Vertex } from './graph';

const MOST_MATCHES = 30;

/** Whole names come first, then names that begin with the text, then the rest. Case does not matter. */
export function searchGraph({ vertices, words }: Graph, text: string): MapNode[] {
  const wanted = text.trim().toLowerCase();
  if (wanted === '') return [];
  const tiers: [Vertex[], Vertex[], Vertex[]] = [[], [], []];
  for (const vertex of vertices.values()) {
    const names = [vertex.label, ...(words.get(vertex) ?? [])].map((name) => name.toLowerCase());
    if (names.includes(wanted)) tiers[0].push(vertex);
    else if (names.some((name) => name.startsWith(wanted))) tiers[1].push(vertex);
    else if (names.some((name) => name.includes(wanted))) tiers[2].push(vertex);
  }
  // A quick reply repeats the name of what it leads to, often many times, so it comes last.
  return tiers
    .flatMap((tier) => tier.sort((a, b) => a.column - b.column))
    .slice(0, MOST_MATCHES)
    .map(toNode);
}
