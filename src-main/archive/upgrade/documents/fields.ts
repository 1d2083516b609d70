// Fields that EDDI 6 names or shapes otherwise. Generations mix, so each is looked for by itself.
import { areEqual, Decimal, isInteger, isList, isMap, type Value } from '#shared/values/value';
import { withType } from '../../output-items';
import { changed, listAt, objectsAt, renameKey, unfaithful, type Draft, type Fields } from '../draft';
import { callsOf, instructionsOfCall, outputsOf, rulesOf, settersOf, STEP_PREFIX, stepsOf } from './parts';

/** What a `type` was called, and is. */
export const RENAMED_TYPES: ReadonlyMap<unknown, string> = new Map([
  [`${STEP_PREFIX}langchain`, `${STEP_PREFIX}llm`],
  ['botFace', 'agentFace'],
]);

/** The field that takes the place of a property's `value`. */
export function valueFieldFor(value: Value): string {
  if (isInteger(value)) return 'valueInt';
  if (value instanceof Decimal) return 'valueFloat';
  if (typeof value === 'boolean') return 'valueBoolean';
  return isList(value) ? 'valueList' : isMap(value) ? 'valueObject' : 'valueString';
}

export function upgradeFields(draft: Draft): void {
  const { kind, root } = draft;
  if (kind === 'agent') rename(draft, [root], 'packages', 'workflows');
  if (kind === 'workflow') {
    rename(draft, [root], 'packageExtensions', 'workflowSteps');
    rename(draft, [root], 'workflowExtensions', 'workflowSteps');
    renameTypes(draft, stepsOf(draft));
  }
  if (kind === 'dictionary') upgradeDictionary(draft);
  if (kind === 'rules') upgradeConditions(draft, rulesOf(draft));
  if (kind === 'outputs') upgradeOutputs(draft);
  if (kind === 'http') {
    rename(draft, [root], 'targetServer', 'targetServerUrl');
    rename(draft, [root], 'targetServerUri', 'targetServerUrl');
  }
  upgradeCalls(draft);
  upgradeSetters(draft);
}

function upgradeDictionary(draft: Draft): void {
  // `lang` would be no equivalent: it keeps a dictionary from every conversation in another language.
  drop(draft, [draft.root], 'language');
  const entries = ['words', 'phrases', 'regExs'].flatMap((list) => objectsAt(draft.root, list));
  for (const old of ['exp', 'exps']) rename(draft, entries, old, 'expressions');
}

function upgradeConditions(draft: Draft, owners: readonly Fields[]): void {
  rename(draft, owners, 'children', 'conditions');
  const conditions = objectsAt(owners, 'conditions');
  rename(draft, conditions, 'values', 'configs');
  if (conditions.length > 0) upgradeConditions(draft, conditions);
}

function upgradeOutputs(draft: Draft): void {
  const outputs = outputsOf(draft);
  drop(draft, outputs, 'type');
  for (const output of outputs.filter((each) => isList(each.get('valueAlternatives')))) {
    output.set(
      'valueAlternatives',
      listAt(output, 'valueAlternatives').map((item) => typed(draft, item)),
    );
  }
  const items = objectsAt(outputs, 'valueAlternatives');
  renameTypes(draft, items);
  const inputFields = items.filter((item) => item.get('type') === 'inputField');
  for (const field of inputFields.filter((each) => each.get('isPassword') === true && !each.get('subType'))) {
    rename(draft, [field.set('isPassword', 'password')], 'isPassword', 'subType');
  }
  drop(draft, inputFields, 'isPassword');
  if (draft.root.has('outputs')) {
    unfaithful(
      draft,
      [draft.root, 'outputs'],
      'These outputs have the earliest format of EDDI 4, which no later server says. Move them into "outputSet".',
    );
  }
  const quickReplies = objectsAt(draft.root, 'outputSet', 'quickReplies');
  for (const key of ['default', 'isDefault']) drop(draft, quickReplies, key, false);
}

function typed(draft: Draft, written: Value): Value {
  const item = typeof written === 'string' ? new Map([['text', written]]) : written;
  if (!isMap(item) || (item.get('type') ?? 'other') !== 'other') return written;
  const result = new Map(withType(item));
  if (result.get('type') === 'other') {
    for (const [key, value] of result) if (typeof value !== 'string') result.delete(key);
  }
  if (!areEqual(result, written)) changed(draft, [result], 'An output got its "type" from its fields');
  return result;
}

function upgradeCalls(draft: Draft): void {
  const calls = callsOf(draft);
  for (const key of ['batchCalls', 'isBatchCalls']) drop(draft, calls, key);
  rename(draft, objectsAt(calls, 'postResponse'), 'retryHttpCallInstruction', 'retryApiCallInstruction');
  for (const instruction of calls.flatMap(instructionsOfCall)) upgradeValue(draft, instruction);
}

function upgradeSetters(draft: Draft): void {
  for (const setter of settersOf(draft)) {
    const actions = setter.get('actions');
    if (typeof actions === 'string') {
      setter.set('actions', [actions]);
      changed(draft, [setter, 'actions'], 'A single action became a list');
    }
    for (const instruction of objectsAt(setter, 'setProperties')) upgradeValue(draft, instruction);
  }
}

function upgradeValue(draft: Draft, instruction: Fields): void {
  const value = instruction.get('value');
  if (value === undefined) return;
  if (value === null || instruction.get('fromObjectPath')) return drop(draft, [instruction], 'value');
  const field = valueFieldFor(value);
  rename(draft, [instruction], 'value', field);
  if (draft.kind === 'workflow' || field === 'valueFloat' || field === 'valueBoolean') {
    unfaithful(draft, [instruction, field], 'EDDI 5.6 lost this "value". It is now set, as it was written.');
  }
}

function renameTypes(draft: Draft, owners: readonly Fields[]): void {
  for (const owner of owners) {
    const old = owner.get('type');
    const type = RENAMED_TYPES.get(old);
    if (!type) continue;
    owner.set('type', type);
    changed(draft, [owner, 'type'], `The type ${JSON.stringify(old)} became "${type}"`);
  }
}

/** Where both are written, the new field wins unless it is empty. */
function rename(draft: Draft, owners: readonly Fields[], from: string, to: string): void {
  for (const owner of owners.filter((each) => each.has(from))) {
    const present = owner.get(to);
    if (present && !(isList(present) && present.length === 0)) owner.delete(from);
    else renameKey(owner, from, to);
    changed(draft, [owner, to], `"${from}" became "${to}"`);
  }
}

function drop(draft: Draft, owners: readonly Fields[], key: string, onlyIf?: Value): void {
  for (const owner of owners.filter((each) => onlyIf === undefined || each.get(key) === onlyIf)) {
    if (owner.delete(key)) changed(draft, [owner], `"${key}" had no effect and was removed`);
  }
}
