// The upgrade's conversions, one at a time, for what is left over in a project of EDDI 6.
import { isTemplate } from '#main/engine/templates/syntax/parse';
import type { Kind } from '#shared/documents/kinds';
import type { Edit } from '#shared/json-text/edit';
import type { Finding } from '#shared/problems/problem';
import type { JsonPath, Source } from '#shared/problems/source';
import { areEqual, isMap, toMap, toPlain, type Value } from '#shared/values/value';
import { valueAt } from '#shared/values/walk';
import { withType } from '../output-items';
import { translateFilter } from './documents/calls';
import { RENAMED_TYPES, valueFieldFor } from './documents/fields';
import { upgradeCallInstruction, upgradeSetter } from './documents/instructions';
import { typeOf } from './documents/parts';
import { upgradeRules } from './documents/rules';
import type { Site } from './documents/site';
import { removeLostSteps } from './documents/steps';
import { draftOf, listAt, objectsAt, type Draft, type Fields } from './draft';
import type { Scope } from './expressions/lower';
import { attempt, Untranslatable } from './syntax/tree';
import { writePieces } from './templates/pieces';
import { translateTemplate } from './templates/translate';

type Fix = Finding['fix'];

/** A field at which a problem is reported. */
interface Leftover {
  readonly kind: Kind;
  readonly content: Value;
  readonly source: Source;
  readonly owner: Fields;
  readonly value: Value;
}

const NOTHING_KNOWN: Scope = { properties: new Map(), locals: new Map(), doubt: () => undefined };

const FIXES_BY_FIELD = new Map<unknown, (leftover: Leftover) => Fix>([
  ['targetServer', (leftover) => renameTo('targetServerUrl', leftover)],
  ['targetServerUri', (leftover) => renameTo('targetServerUrl', leftover)],
  [
    'value',
    (leftover) => (isInstruction(leftover) ? renameTo(valueFieldFor(leftover.value), leftover) : undefined),
  ],
  ['type', fixType],
  ['valuePath', fixCondition],
  ['fromObjectPath', fixInstruction],
]);

/** Undefined unless all of the Thymeleaf has a translation. */
export function fixThymeleaf(text: string, source: Source): Fix {
  const isUrl = source.path.at(-1) === 'targetServerUrl' || source.path.slice(-2).join() === 'request,path';
  const { pieces, isComplete } = translateTemplate(text, { scope: NOTHING_KNOWN, escapeHtml: true, isUrl });
  // In EDDI 6, a brace beside the Thymeleaf may be Qute already.
  const holdsQute = pieces.some(
    (piece) => typeof piece === 'string' && isTemplate(piece.replaceAll('${', '')),
  );
  const value = writePieces(pieces, holdsQute ? 0 : 1);
  return isComplete ? { title: 'Rewrite in Qute', edits: [{ kind: 'set', source, value }] } : undefined;
}

export function fixFilter(text: string, source: Source): Fix {
  return attempt<Fix>(
    () => ({
      title: 'Rewrite in Qute',
      edits: [{ kind: 'set', source, value: translateFilter(text, NOTHING_KNOWN) }],
    }),
    () => undefined,
  );
}

/** For a problem that another check reports at a field or an output, if EDDI 4 or 5 explains it. */
export function fixLeftover(kind: Kind, content: Value, source: Source): Fix {
  const { path } = source;
  const item = path.lastIndexOf('valueAlternatives');
  if (kind === 'outputs' && item === 4 && path.length > 5) {
    const fix = fixOutputItem(content, { ...source, path: path.slice(0, 6) });
    if (fix) return fix;
  }
  const [owner, value] = [valueAt(content, path.slice(0, -1)), valueAt(content, path)];
  if (!isMap(owner) || value === undefined) return undefined;
  return FIXES_BY_FIELD.get(path.at(-1))?.({ kind, content, source, owner: owner as Fields, value });
}

function renameTo(key: string, { owner, source }: Leftover): Fix {
  if (owner.has(key)) return undefined;
  return { title: `Rename to "${key}"`, edits: [{ kind: 'rename-key', source, key }] };
}

function isInstruction({ source: { path } }: Leftover): boolean {
  return path.at(-3) === 'setProperties' || path.at(-3) === 'propertyInstructions';
}

function fixOutputItem(content: Value, source: Source): Fix {
  const written = valueAt(content, source.path);
  const item = typeof written === 'string' ? new Map([['text', written]]) : written;
  if (!isMap(item) || item.get('type') != null) return undefined;
  return { title: 'Give it a type', edits: [{ kind: 'set', source, value: toPlain(withType(item)) }] };
}

function fixType(leftover: Leftover): Fix {
  const { kind, source, owner, value } = leftover;
  const renamed = RENAMED_TYPES.get(value);
  if (renamed) return { title: `Change to "${renamed}"`, edits: [{ kind: 'set', source, value: renamed }] };
  if (kind === 'outputs' && source.path.at(-3) === 'outputs')
    return { title: 'Remove "type"', edits: [{ kind: 'remove', source }] };
  const removal: Edit = { kind: 'remove', source: above(source, 1) };
  if (typeOf(owner) === 'parser.corrections.stemming')
    return { title: 'Remove the correction', edits: [removal] };
  if (typeOf(owner) === 'gitcalls') return { title: 'Remove the step', edits: [removal] };
  return typeOf(owner) === 'normalizer' ? fixNormalizer(leftover, removal) : undefined;
}

function fixNormalizer({ content, source, owner }: Leftover, removal: Edit): Fix {
  const list = above(source, 2);
  const steps = objectsAt(valueAt(content, list.path));
  const at = steps.findIndex(
    (step, position) => position > steps.indexOf(owner) && typeOf(step) === 'parser',
  );
  if (at < 0) return undefined;
  const draft = draftOf('workflow', toMap({ workflowSteps: [owner, { type: steps[at]?.get('type') }] }));
  removeLostSteps(objectsAt(draft.root, 'workflowSteps').map((step) => [draft, step]));
  const insertions = objectsAt(draft.root, 'workflowSteps', 'extensions', 'normalizer').map(
    (normalizer, position): Edit => ({
      kind: 'insert',
      source: { ...list, path: [...list.path, at, 'extensions', 'normalizer', position] },
      value: toPlain(normalizer),
    }),
  );
  return { title: 'Move into the parser', edits: [...insertions, removal] };
}

/** A test that needs steps of its own in the workflow has no fix. */
function fixCondition({ kind, content, source, value }: Leftover): Fix {
  const place = above(source, 2);
  const condition = valueAt(content, place.path);
  if (kind !== 'rules' || condition === undefined) return undefined;
  const draft = draftOf(kind, toMap({ behaviorGroups: [{ behaviorRules: [{ conditions: [condition] }] }] }));
  upgradeRules(siteOf(draft), () => {
    throw new Untranslatable('no condition can test it');
  });
  const conditions = objectsAt(draft.root, 'behaviorGroups', 'behaviorRules', 'conditions');
  // The upgrade also tidies a condition whose path it cannot rewrite, which mends nothing.
  if (conditions.some((each) => valueAt(each, ['configs', 'valuePath']) === value)) return undefined;
  // One condition gives way to one, which also suits a negation or an OR.
  const all =
    conditions.length > 1
      ? [toMap({ type: 'connector', configs: { operator: 'AND' }, conditions })]
      : conditions;
  return replacing(place, condition, all, draft, 'Rewrite as conditions');
}

function fixInstruction({ kind, source, owner }: Leftover): Fix {
  const draft = draftOf(kind, toMap({ setProperties: [owner] }));
  if (source.path.at(-3) === 'setProperties') upgradeSetter(siteOf(draft), draft.root);
  else
    for (const copy of objectsAt(draft.root, 'setProperties'))
      upgradeCallInstruction(siteOf(draft), copy, () => false);
  return replacing(above(source, 1), owner, listAt(draft.root, 'setProperties'), draft, 'Rewrite for EDDI 6');
}

/** Puts items in the place of one, if the draft found a rewrite. */
function replacing(place: Source, old: Value, items: readonly Value[], draft: Draft, title: string): Fix {
  const last = items.at(-1);
  if (last === undefined || areEqual(last, old) || draft.changes.size === 0) return undefined;
  const earlier = items.slice(0, -1).reverse();
  return {
    title,
    edits: [
      { kind: 'set', source: place, value: toPlain(last) },
      ...earlier.map((item): Edit => ({ kind: 'insert', source: place, value: toPlain(item) })),
    ],
  };
}

function siteOf(draft: Draft): Site {
  return { ...NOTHING_KNOWN, draft, escapeHtml: true, laterPasses: 0 };
}

function above({ file, path }: Source, levels: number): { file: string; path: JsonPath } {
  return { file, path: path.slice(0, -levels) };
}
