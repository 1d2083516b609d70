// Which steps of an agent emit each action, and which react to it.
import { dialoguesOf, isGenerated, type Pipeline, type PipelineStep } from '#main/outline/pipeline';
import { slotsOf } from '#main/outline/slots';
import { RESERVED_ACTIONS } from '#shared/conversation/actions';
import { listOf } from '#shared/dialogues/dialogue-file';
import type { Document } from '#shared/documents/kinds';
import { addTo } from '#shared/grouping';
import type { Source } from '#shared/problems/source';
import { cached } from '../cached';
import { isOfKind } from '../family';
import { meaningsOf } from '../parser/meanings';
import { documentsOf } from '../pipelines';
import { actionsWantedBy, conditionsOfType, outlineOf, ruleStepsOf, type PlacedRule } from './outline';

export const RESERVED: readonly string[] = Object.values(RESERVED_ACTIONS);

/** The actions that a step's entries, calls or instructions wait for, each with the places that name it. */
export type Triggers = ReadonlyMap<string, readonly Source[]>;

export interface ActionFlow {
  /** The position of the first step that may emit it: -1 if the server does, undefined if nothing does. */
  firstEmittedAt(action: string): number | undefined;
  emitters(action: string): readonly PlacedRule[];
  /** Whether a step of this type waits for it. */
  answers(action: string, stepType: string): boolean;
  hasEffect(action: string): boolean;
  emitted(): string[];
  awaited(): string[];
}

export const emittersIn = cached((document: Document<'rules'>): ReadonlyMap<string, PlacedRule[]> => {
  const emitters = new Map<string, PlacedRule[]>();
  for (const rule of outlineOf(document).rules)
    for (const action of rule.actions) addTo(emitters, action, rule);
  return emitters;
});

const matchedIn = cached((document: Document<'rules'>): ReadonlySet<string> => {
  const matchers = conditionsOfType(outlineOf(document), 'actionmatcher');
  return new Set(matchers.flatMap(({ configs }) => actionsWantedBy(configs)));
});

function triggersIn(document: Document, isWanted: (source: Source) => boolean = () => true): Triggers {
  const triggers = new Map<string, Source[]>();
  if (isOfKind(document, 'outputs')) {
    // Far quicker than listing the slots of all its templates.
    document.content.outputSet.forEach(({ action = '' }, at) =>
      addTo(triggers, action, { file: document.file, path: ['outputSet', at, 'action'] }),
    );
    return triggers;
  }
  for (const { kind, role, text, source } of slotsOf(document))
    if (kind === 'action' && role === 'uses' && isWanted(source)) addTo(triggers, text, source);
  return triggers;
}

const triggersInFile = cached(triggersIn);

/** Those of its file, and for a property step those written in the workflow. */
export const triggersOf = cached(({ type, documents, workflow, source }: PipelineStep): Triggers[] => {
  if (type === 'rules' || type === 'parser') return [];
  const inline =
    type === 'properties' ? [triggersIn(workflow, ({ path }) => path[1] === source.path[1])] : [];
  return [...documents.map((document) => triggersInFile(document)), ...inline];
});

/** A template or path that reads a turn's whole list of actions gives each of them an effect. */
const readsActions = cached(
  (document: Document) =>
    document.kind !== 'dictionary' &&
    slotsOf(document).some(({ kind, text }) => kind !== 'action' && text.includes('.actions')),
);

const takesAnyAction = cached(
  (pipeline: Pipeline) =>
    pipeline.steps.some((step) => step.type !== 'output' && triggersOf(step).some((list) => list.has('*'))) ||
    dialoguesOf(pipeline).some(({ content }) => listOf(content.defer).includes('*')) ||
    documentsOf(pipeline).some(
      (document) => !isGenerated(pipeline, { file: document.file, path: [] }) && readsActions(document),
    ),
);

export const actionFlowOf = cached((pipeline: Pipeline): ActionFlow => {
  const ruleSteps = ruleStepsOf(pipeline);
  const emitters = ruleSteps.map(({ document }) => emittersIn(document));
  const awaited = [
    ...pipeline.steps.flatMap(triggersOf),
    ...ruleSteps.map(({ document }) => matchedIn(document)),
    ...dialoguesOf(pipeline).map(({ content }) => new Set(listOf(content.defer))),
  ];

  return {
    firstEmittedAt(action) {
      if (action === RESERVED_ACTIONS.start || action.startsWith('task_failed_')) return -1;
      return ruleSteps.find(
        ({ expressionsAsActions }, position) =>
          emitters[position]?.has(action) || (expressionsAsActions && meaningsOf(pipeline).hasName(action)),
      )?.at;
    },
    emitters: (action) => emitters.flatMap((byAction) => byAction.get(action) ?? []),
    answers: (action, stepType) =>
      pipeline.steps.some(
        (step) => step.type === stepType && triggersOf(step).some((list) => list.has(action)),
      ),
    hasEffect: (action) =>
      awaited.some((list) => list.has(action)) || RESERVED.includes(action) || takesAnyAction(pipeline),
    emitted: () => emitters.flatMap((byAction) => [...byAction.keys()]),
    awaited: () => awaited.flatMap((list) => [...list.keys()]),
  };
});
