// What in a document can have a breakpoint, and how it is found again after the document has changed.
import { createHash } from 'node:crypto';
import { DIALOGUES_STEP_NAME } from '#main/dialogues/origins';
import { findStepType } from '#main/engine/compile/bot';
import type { Place } from '#shared/contract/debugger';
import type { BreakpointKind } from '#shared/conversation/breakpoints';
import { DIALOGUES_STEP, listOf } from '#shared/dialogues/dialogue-file';
import { speakersIn } from '#shared/dialogues/speakers';
import type { Document } from '#shared/documents/kinds';
import { PROVIDERS } from '#shared/documents/providers';
import type { JsonPath } from '#shared/problems/source';
import { pack } from '#shared/values/pack';

export interface WrittenPlace extends Place {
  readonly content: object;
}

type AnyDocument = { [K in Document['kind']]: Document<K> }[Document['kind']];

/** Outer places come before those inside them. */
export function placesOf(written: Document): WrittenPlace[] {
  const document = written as AnyDocument;
  const places: WrittenPlace[] = [];
  function add(kind: BreakpointKind, name: string | null | undefined, content: object, path: JsonPath): void {
    places.push({ kind, name: name ?? '', content, source: { file: document.file, path } });
  }
  function addInstructions(list: readonly { name?: string }[] | undefined, path: JsonPath): void {
    list?.forEach((instruction, at) => add('property', instruction.name, instruction, [...path, at]));
  }

  switch (document.kind) {
    case 'workflow':
      document.content.workflowSteps.forEach((step, at) => {
        const name = step.type === DIALOGUES_STEP ? DIALOGUES_STEP_NAME : findStepType(step.type)?.name;
        if (name) add('step', name, step, ['workflowSteps', at]);
      });
      break;
    case 'dialogues':
      for (const [name, variable] of Object.entries(document.content.variables ?? {}))
        add('property', name, variable, ['variables', name]);
      for (const { name, reply, source } of speakersIn(document)) {
        // The phrasings are a dialogue's name, so it is found again by the rest if they change.
        add('dialogue', name, { ...reply, ask: undefined }, source.path);
        listOf(reply.actions).forEach((action, nth) =>
          add('action', action, reply, [...source.path, 'actions', nth]),
        );
      }
      break;
    case 'rules':
      document.content.behaviorGroups.forEach(({ behaviorRules }, group) =>
        behaviorRules.forEach((rule, at) => {
          const path = ['behaviorGroups', group, 'behaviorRules', at];
          add('rule', rule.name, rule, path);
          rule.actions.forEach((action, nth) => add('action', action, rule, [...path, 'actions', nth]));
        }),
      );
      break;
    case 'http':
      document.content.httpCalls.forEach((call, at) => {
        add('call', call.name, call, ['httpCalls', at]);
        for (const part of ['preRequest', 'postResponse'] as const)
          addInstructions(call[part]?.propertyInstructions, ['httpCalls', at, part, 'propertyInstructions']);
      });
      break;
    case 'mcp':
      document.content.mcpCalls.forEach((call, at) =>
        add('call', call.name ?? call.toolName, call, ['mcpCalls', at]),
      );
      break;
    case 'llm':
      document.content.tasks.forEach((task, at) => {
        const { type = '', parameters, builtInToolsWhitelist } = task;
        add('model', parameters?.[PROVIDERS.get(type)?.model ?? ''] || type, task, ['tasks', at]);
        builtInToolsWhitelist.forEach((group, nth) =>
          add('tool', group, { task: task.id }, ['tasks', at, 'builtInToolsWhitelist', nth]),
        );
      });
      break;
    case 'properties':
      document.content.setOnActions.forEach(({ setProperties }, at) =>
        addInstructions(setProperties, ['setOnActions', at, 'setProperties']),
      );
      break;
    case 'outputs':
      document.content.outputSet.forEach((entry, at) =>
        add('action', entry.action, entry, ['outputSet', at]),
      );
      break;
    default:
  }
  return places;
}

/** Stands for all that is written at a place but its name. */
export function fingerprintOf({ content }: WrittenPlace): string {
  return createHash('sha256')
    .update(pack({ ...content, name: undefined }))
    .digest('hex')
    .slice(0, 16);
}

/** The same thing if it has only moved, or else its namesake, or else what it was renamed to. */
export function findAgain(
  { kind, name, source }: Place,
  fingerprint: string,
  places: readonly WrittenPlace[],
): WrittenPlace | undefined {
  const ofKind = places.filter((place) => place.kind === kind);
  const namesakes = ofKind.filter((place) => place.name === name);
  const alike = (namesakes.length > 0 ? namesakes : ofKind).filter(
    (place) => fingerprintOf(place) === fingerprint,
  );
  const distance = ({ source: { path } }: Place): number =>
    path.reduce<number>(
      (sum, key, depth) => sum + (Math.abs(Number(key) - Number(source.path[depth])) || 0),
      0,
    );
  return (alike.length > 0 ? alike : namesakes).sort((one, other) => distance(one) - distance(other))[0];
}
