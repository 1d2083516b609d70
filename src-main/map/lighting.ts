import { expressionsMatch } from '#main/engine/expressions/expression';
import { expressionsOf } from '#main/engine/rules/history';
import { containsRun } from '#main/engine/rules/sequence';
import type { Inspection } from '#shared/contract/chat';
import { RESERVED_ACTIONS } from '#shared/conversation/actions';
import { recordOf } from '#shared/conversation/memory';
import { sourceKey, type Source } from '#shared/problems/source';
import type { Verdict } from '#shared/trace/rules';
import { answerId } from './dialogues';
import { actionId, START_ID, type Graph, type Vertex } from './graph';

/** What took part in a turn: the inputs heard, the rules that fired and why, and all that came of them. */
export function litBy(graph: Graph, { trace, turn }: Pick<Inspection, 'trace' | 'turn'>): Set<Vertex> {
  const lit = new Set<Vertex>();
  const light = (vertex: Vertex | undefined): void => void (vertex && lit.add(vertex));

  /** An event names an item or an instruction; what holds it took part as well. */
  function lightPlace({ file, path }: Source): void {
    for (let length = path.length; length > 0; length--)
      light(graph.places.get(sourceKey({ file, path: path.slice(0, length) })));
  }
  function lightReasons({ type, source, outcome, children }: Verdict): void {
    if (outcome === 'success') light(graph.places.get(sourceKey(source)));
    if (type === 'connector' || type === 'negation') children.forEach(lightReasons);
  }

  for (const event of trace.steps.flatMap(({ events }) => events)) {
    if (event.kind === 'rule' && event.outcome === 'success') {
      lightPlace(event.source);
      event.conditions.forEach(lightReasons);
    } else if (event.kind === 'dialogue') {
      lightPlace(event.phrasing?.source ?? event.source);
      light(graph.vertices.get(answerId(event.source)));
    } else if (['delivery', 'http-call', 'http-built', 'llm-task', 'property'].includes(event.kind)) {
      lightPlace(event.source);
    }
  }
  // A moment in which no step ran, such as an undo, has an earlier turn as its newest.
  if (!turn || trace.steps.length === 0) return lit;

  const actions = recordOf(turn, 'actions') ?? [];
  for (const action of actions) light(graph.vertices.get(actionId(action)));
  if (actions.length > 0) light(graph.vertices.get(actionId('*')));
  if (actions.includes(RESERVED_ACTIONS.start)) light(graph.vertices.get(START_ID));

  const parsed = expressionsOf(turn);
  for (const [vertex, { wanted, occurrence }] of graph.inputs) {
    if (occurrence === 'currentStep' && containsRun(parsed, wanted, expressionsMatch)) light(vertex);
  }
  return lit;
}
