import type { DialogueFile } from '#shared/dialogues/dialogue-file';
import type { FindEntity } from '#shared/dialogues/entity';
import { KINDS } from '#shared/documents/kinds';
import { compileAnswer, type Answer } from './answers';
import { choiceInstructions } from './choice';
import { collectionInstructions } from './collections';
import type { CompiledDialogues, GeneratedStep } from './compiled';
import { reportIdleTopics, reportShadowed } from './dead-dialogues';
import { nest, onAction, placeOf, propertySetter, ruleSet, type Draft, type Placed } from './drafts';
import { clockInstructions, clockUsers, expiryInstructions } from './expiry';
import { lineInstructions } from './line';
import { addressInstructions, locationDrafts } from './locations';
import { makePlan } from './make-plan';
import type { Plan } from './plan';
import { rememberEntries } from './remember';
import { READ_ACTION, repliesOf } from './replies';
import { phrasingRules, readRule, rulesOf } from './rules';

/** A document, and the word, if any, that tells it from the file's main document of its kind. */
type Part = readonly [purpose: string, draft: Draft];

const STEP_TYPES = { rules: 'behavior', properties: 'property', http: 'httpcalls', outputs: 'output' };

/** Compiles a file of dialogues into plain EDDI 6 workflow steps and documents. */
export function compileDialogues(
  file: string,
  content: DialogueFile,
  findEntity: FindEntity,
): CompiledDialogues {
  const plan = makePlan(file, content, findEntity);
  const { root } = plan;
  const answers = repliesOf(plan).map((reply) => compileAnswer(plan, reply));
  reportShadowed(plan);
  reportIdleTopics(plan, answers);

  const rules = [...rulesOf('greeting', answers), ...phrasingRules(plan)];
  const fallback = rulesOf('fallback', answers);
  const effectsOf = (isWanted: (answer: Answer) => boolean): Placed[] =>
    answers.filter(isWanted).flatMap(({ effects }) => effects);
  const unlessEmpty = (purpose: string, items: readonly Placed[], draft: typeof propertySetter): Part[] =>
    items.length > 0 ? [[purpose, draft(items, root)]] : [];
  const outputs = nest(
    answers.map(({ output }) => output),
    ['outputSet'],
    root,
    (outputSet) => ({ outputSet }),
  );

  const opening: Part[] = [
    ['read', ruleSet([readRule(plan)], root)],
    ['match', propertySetter(onAction(READ_ACTION, matchInstructions(plan), root), root)],
    ...locationDrafts(plan),
    ...unlessEmpty('', rules, ruleSet),
    ...unlessEmpty(
      'remember',
      [...rememberEntries(plan), ...effectsOf(({ kind }) => kind !== 'fallback')],
      propertySetter,
    ),
  ];
  const closing: Part[] = [
    ...unlessEmpty('fallback', fallback, ruleSet),
    ...unlessEmpty(
      'fallback',
      effectsOf(({ kind }) => kind === 'fallback'),
      propertySetter,
    ),
    ['', { kind: 'outputs', ...outputs }],
  ];

  const uriOf = ([purpose, { kind }]: Part): string =>
    `${KINDS[kind].folder}/${plan.name}.dialogues${purpose && `-${purpose}`}.json`;
  const stepOf = (part: Part): GeneratedStep => ({
    type: `eddi://ai.labs.${STEP_TYPES[part[1].kind]}`,
    config: { uri: uriOf(part) },
  });
  const drafts = new Map([...opening, ...closing].map((part) => [uriOf(part), part[1]]));
  return {
    file,
    steps: opening.map(stepOf),
    closingSteps: closing.map(stepOf),
    documents: new Map([...drafts].map(([uri, draft]) => [uri, draft.content])),
    findings: plan.findings,
    entities: [...plan.tables.values()].flatMap((table) => table?.entity ?? []),
    entityNames: new Set(plan.tables.keys()),
    clockUsers: clockUsers(plan),
    sourceOf(generated) {
      const draft = drafts.get(generated.file);
      return draft && placeOf(draft, generated.path);
    },
    answerers: new Map([...rules, ...fallback].map(({ content: { name }, answerer }) => [name, answerer])),
    plan,
  };
}

function matchInstructions(plan: Plan): Placed[] {
  const stages = [
    clockInstructions,
    expiryInstructions,
    lineInstructions,
    collectionInstructions,
    choiceInstructions,
    addressInstructions,
  ];
  return stages.flatMap((instructions) => instructions(plan));
}
