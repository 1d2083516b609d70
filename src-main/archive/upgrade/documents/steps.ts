// Steps that EDDI 6 no longer has, and those that an upgraded rule set needs before it.
import { toMap, type Value } from '#shared/values/value';
import { changed, listAt, objectsAt, textAt, unfaithful, type Draft, type Fields } from '../draft';
import { STEP_PREFIX, stepsOf, typeOf } from './parts';

/** A property step runs only on an action, so a rule of its own always emits this one. */
export const PRIVATE_ACTION = 'prepare_conditions';

export const PRIVATE_RULES = {
  behaviorGroups: [
    { behaviorRules: [{ name: 'Prepare conditions', actions: [PRIVATE_ACTION], conditions: [] }] },
  ],
};

/** Removes what no server deploys. `steps` are those of a whole bot, since its parser may be in a later workflow. */
export function removeLostSteps(steps: readonly (readonly [Draft, Fields])[]): void {
  for (const [at, [draft, step]] of steps.entries()) {
    const type = typeOf(step);
    if (type === 'parser') reviewParser(draft, step);
    if (type !== 'normalizer' && type !== 'gitcalls') continue;
    draft.root.set(
      'workflowSteps',
      listAt(draft.root, 'workflowSteps').filter((other) => other !== step),
    );
    const parser =
      type === 'normalizer' ? steps.slice(at).find(([, later]) => typeOf(later) === 'parser') : undefined;
    if (parser) moveNormalizer(step, ...parser);
    else
      unfaithful(
        draft,
        [draft.root, 'workflowSteps'],
        `The ${type} step was removed, because EDDI 6 has none.`,
      );
  }
}

/** Puts the steps that store each Qute condition's result before a rules step. */
export function precomputeBefore(
  draft: Draft,
  step: Fields,
  rulesUri: string,
  conditions: ReadonlyMap<string, string>,
): Fields {
  const setProperties = [...conditions].map(([condition, name]) => ({
    name,
    valueString: `{#if ${condition}}true{#else}false{/if}`,
    scope: 'step',
  }));
  const rules = toMap({ type: `${STEP_PREFIX}behavior`, config: { uri: rulesUri } });
  const setter = toMap({
    type: `${STEP_PREFIX}property`,
    config: { setOnActions: [{ actions: [PRIVATE_ACTION], setProperties }] },
  });
  const steps = listAt(draft.root, 'workflowSteps').flatMap((each) =>
    each === step ? [rules, setter, step] : [each],
  );
  draft.root.set('workflowSteps', steps);
  changed(draft, [rules], 'Two steps were added, which work out tests for the rules after them');
  return rules;
}

/** EDDI 5 wrote both into every step. */
export function dropEmptySettings(draft: Draft): void {
  for (const step of stepsOf(draft)) {
    for (const key of ['config', 'extensions']) if (objectsAt(step, key)[0]?.size === 0) step.delete(key);
  }
}

function moveNormalizer(normalizer: Fields, draft: Draft, parser: Fields): void {
  const convertsCharacters =
    textAt(objectsAt(normalizer, 'config')[0], 'convertSpecialCharacter') !== 'false';
  const added = [...(convertsCharacters ? ['specialCharacter'] : []), 'allowedCharacter', 'punctuation'].map(
    (name) => toMap({ type: `${STEP_PREFIX}parser.normalizers.${name}` }),
  );
  const [extensions = new Map<string, Value>()] = objectsAt(parser, 'extensions');
  parser.set('extensions', extensions.set('normalizer', [...added, ...listAt(extensions, 'normalizer')]));
  unfaithful(
    draft,
    [extensions, 'normalizer'],
    'EDDI 6 has no normalizer step, so these normalizers took its place. Its "allowedChars" is lost.',
  );
}

function reviewParser(draft: Draft, parser: Fields): void {
  for (const config of objectsAt(parser, 'config')) {
    if (textAt(config, 'appendExpressions') !== 'false') continue;
    unfaithful(
      draft,
      [config, 'appendExpressions'],
      'With this setting the parser gave no expressions. It now replaces those of earlier parsers.',
    );
  }
  for (const extensions of objectsAt(parser, 'extensions')) {
    const corrections = objectsAt(extensions, 'corrections');
    const kept = corrections.filter((correction) => typeOf(correction) !== 'parser.corrections.stemming');
    if (kept.length === corrections.length) continue;
    extensions.set('corrections', kept);
    unfaithful(
      draft,
      [extensions, 'corrections'],
      'The stemming correction was removed, because EDDI 6 has none. List the forms of each word in the dictionary.',
    );
  }
}
