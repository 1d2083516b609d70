import type { Expression } from '#main/engine/expressions/expression';
import { RESERVED_ACTIONS } from '#shared/conversation/actions';
import type { Source } from '#shared/problems/source';
import { actionId, addVertex, START_ID, type Graph, type Vertex } from './graph';

/** A graph under construction, with the ends that can be joined only once every step has been read. */
export interface Draft extends Graph {
  /** The position of the step that is being read. */
  step: number;
  /** The first step that emits each action. */
  readonly emitted: Map<string, number>;
  /** The first step that emits the names of expressions as actions. */
  expressionsEmitted?: number;
  readonly meanings: Meaning[];
  readonly listeners: Listener[];
  readonly rulesByName: Map<string, Vertex[]>;
  /** Follow-ups that name a rule, in one file or in any. */
  readonly ruleReferences: Map<Vertex, { readonly name: string; readonly file?: string }>;
}

/** A word or a quick reply, with one expression that it stands for. */
export interface Meaning {
  readonly expression: Expression;
  readonly origin: { readonly word: string; readonly source: Source } | { readonly reply: Vertex };
}

/** An effect or a follow-up that waits for an action. */
export interface Listener {
  readonly vertex: Vertex;
  readonly action: string;
  /** Only what earlier steps emit reaches it. Infinity if it looks at earlier turns. */
  readonly step: number;
  readonly isNegated?: boolean;
}

const BUILT_IN_EFFECTS = new Map<string, string>([
  [RESERVED_ACTIONS.end, 'Ends the conversation'],
  [RESERVED_ACTIONS.stop, 'Stops the conversation'],
  [RESERVED_ACTIONS.pause, 'Waits for approval'],
  [RESERVED_ACTIONS.catchInput, 'Keeps the next input'],
  ['*', 'Any action'],
]);

export function addAction(graph: Graph, name: string, source: Source): Vertex {
  const detail = BUILT_IN_EFFECTS.get(name);
  return addVertex(graph, { id: actionId(name), kind: 'action', label: name, detail, source });
}

export function addStart(graph: Graph, source: Source): Vertex {
  return addVertex(graph, { id: START_ID, kind: 'start', label: 'Start', detail: 'The first turn', source });
}
