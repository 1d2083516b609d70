import type { Generation } from '#main/dialogues/generation';
import { pipelineOf, type Pipeline, type PipelineStep } from '#main/outline/pipeline';
import { slotsOf } from '#main/outline/slots';
import type { Project } from '#main/project/project';
import { RESERVED_ACTIONS } from '#shared/conversation/actions';
import type { Document } from '#shared/documents/kinds';
import { addTo } from '#shared/grouping';
import { Refusal } from '#shared/problems/refusal';
import { addDialogues } from './dialogues';
import { addAction, addStart, type Draft } from './draft';
import { addCalls, addOutputs, addProperties } from './effects';
import { addEdge, type Graph, type Vertex } from './graph';
import { addWords, joinInputs } from './inputs';
import { describeReply } from './replies';
import { addRules } from './rules';

/** `workflowSteps`, its index, `config`, `setOnActions` and its index. */
const INLINE_ENTRY_DEPTH = 5;

const built = new WeakMap<Document, { readonly from: readonly Document[]; readonly graph: Graph }>();

/** The graph of an agent as its files are now. It is built again only if one of them has changed. */
export function graphOf(project: Project, agentFile: string): Graph {
  const pipeline = pipelineOf(project, agentFile);
  if (!pipeline) throw new Refusal('invalid', `${agentFile} cannot be read. Mend its errors to see the map.`);
  const from = pipeline.steps.flatMap(({ workflow, documents }) => [workflow, ...documents]);
  const known = built.get(pipeline.agent);
  const isCurrent = known?.from.length === from.length && known.from.every((file, at) => file === from[at]);
  const graph = isCurrent ? known.graph : buildGraph(pipeline);
  built.set(pipeline.agent, { from, graph });
  return { ...graph, hasGaps: !pipeline.isWhole };
}

function buildGraph({ steps, isWhole }: Pipeline): Graph {
  const graph: Graph = {
    vertices: new Map(),
    places: new Map(),
    inputs: new Map(),
    words: new Map(),
    hasGaps: !isWhole,
  };
  const draft: Draft = {
    ...graph,
    step: 0,
    emitted: new Map(),
    meanings: [],
    listeners: [],
    rulesByName: new Map(),
    ruleReferences: new Map(),
  };
  const drawn = new Set<Generation>();
  for (const step of steps) {
    const { generation } = step;
    if (!generation) addStep(draft, step);
    else if (drawn.size < drawn.add(generation).size) addDialogues(draft, generation.document);
    draft.step++;
  }
  joinInputs(draft);
  joinListeners(draft);
  for (const [followUp, { name, file }] of draft.ruleReferences) {
    for (const rule of draft.rulesByName.get(name) ?? [])
      if (file === undefined || rule.source.file === file) addEdge(rule, followUp);
  }
  for (const vertex of graph.vertices.values())
    if (vertex.kind === 'reply') vertex.detail = describeReply(vertex);
  return graph;
}

function addStep(draft: Draft, { type, step, source, workflow, documents }: PipelineStep): void {
  if (type === 'properties') {
    const inline = slotsOf(workflow).filter(({ source: { path } }) => path[1] === source.path[1]);
    addProperties(draft, inline, INLINE_ENTRY_DEPTH);
  }
  for (const document of documents) {
    switch (document.kind) {
      case 'dictionary':
        addWords(draft, document as Document<'dictionary'>);
        break;
      case 'rules': {
        const rules = document as Document<'rules'>;
        const setting = step.config.expressionsAsActions ?? rules.content.expressionsAsActions;
        if (setting === true || (typeof setting === 'string' && setting.toLowerCase() === 'true'))
          draft.expressionsEmitted ??= draft.step;
        addRules(draft, rules);
        break;
      }
      case 'outputs':
        addOutputs(draft, document as Document<'outputs'>);
        break;
      case 'properties':
        addProperties(draft, slotsOf(document), 2);
        break;
      default:
        addCalls(draft, document);
    }
  }
}

/** An action reaches only the steps after the one that emits it, so the others get no link. */
function joinListeners(draft: Draft): void {
  const inputsByName = new Map<string, Vertex[]>();
  for (const [input, { wanted, occurrence }] of draft.inputs)
    if (occurrence === 'currentStep') for (const { name } of wanted) addTo(inputsByName, name, input);

  for (const { vertex, action, step, isNegated } of draft.listeners) {
    const origins = (draft.expressionsEmitted ?? Infinity) < step ? (inputsByName.get(action) ?? []) : [];
    const isStart = action === RESERVED_ACTIONS.start;
    const isAny = action === '*' && (vertex.kind === 'call' || vertex.kind === 'property');
    if (isStart || isAny || origins.length > 0 || (draft.emitted.get(action) ?? Infinity) < step) {
      const emitted = addAction(draft, action, vertex.source);
      for (const origin of isStart ? [addStart(draft, vertex.source)] : origins) addEdge(origin, emitted);
      addEdge(emitted, vertex, isNegated ? 'negated' : 'plain');
    }
  }
  for (const { vertex, action } of draft.listeners) {
    if (vertex.column > 0 && vertex.incoming.length === 0) vertex.detail = `No earlier rule emits ${action}`;
  }
}
