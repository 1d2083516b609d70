// Values that are there, or may be, but not in the form that the template counts on.
import type { Pipeline } from '#main/outline/pipeline';
import type { Finding } from '#shared/problems/problem';
import { ofKind } from '../family';
import { rewrite } from '../fixes';
import { documentsOf } from '../pipelines';
import { warning } from '../warning';
import {
  isTypedByUser,
  propertyNames,
  settingsByName,
  settingsOf,
  startActions,
  triggersOf,
} from './knowledge';
import { propertyUses, sightingsWhere, type Sighting } from './names';
import { within } from './reading';
import { onFailure } from './syntax';

const ABSENT_AT_START = /^(conversationInfo\.conversationId|memory\.current\.input|memory\.last\.\w+)\b/;
const WHOLE_MAPS = /^(properties|context|userInfo|conversationInfo|vars|memory(\.current|\.last)?)$/;
const HIDDEN_KEYS = ['size', 'empty', 'keys', 'values'];

const lateUses = sightingsWhere(
  ({ name, role, isGuarded }) => !isGuarded && role !== 'tested' && ABSENT_AT_START.test(name),
);
const nameUses = sightingsWhere(({ name }) => name === 'properties.name' || name === 'context.name');
const wholeMapUses = sightingsWhere(({ path, role }) => role === 'printed' && WHOLE_MAPS.test(path.text));
const demandingUses = sightingsWhere(
  ({ role, isGuarded }) => !isGuarded && (role === 'looped' || role === 'ordered'),
);
const evaluatedUses = sightingsWhere(({ role }) => role === 'evaluated');

export function valueFindings(pipeline: Pipeline): Finding[] {
  return [absentAtStart, leakingNames, hiddenKeys, wholeValues, unguardedReplies, evaluatedInput].flatMap(
    (find) => find(pipeline),
  );
}

function absentAtStart(pipeline: Pipeline): Finding[] {
  const opening = startActions(pipeline);
  return lateUses(pipeline)
    .filter(({ document, template }) => triggersOf(document, template).some((action) => opening.has(action)))
    .map(({ template, use }) => {
      const message = `This is rendered in the opening turn, where the server has no ${use.name} yet. Use it in a later turn, or give a default with ?:.`;
      return warning('template-absent-at-start', within(template, use.path), message);
    });
}

/** Matters where the author has allowed for a missing name, since exactly that fails. */
function leakingNames(pipeline: Pipeline): Finding[] {
  const sightings = nameUses(pipeline).filter(
    ({ use }) => use.role === 'tested' || use.path.parts.length > 2,
  );
  if (sightings.length === 0) return [];
  const setting = new Set<string | null>(settingsOf(pipeline).flatMap(({ actions }) => actions));
  const isAlwaysSet = [...startActions(pipeline), '*'].some((action) => setting.has(action));
  return sightings.flatMap(({ document, template, use: { path, keys, role, isGuarded } }) => {
    const [root, part] = path.parts;
    const hasDefault = /^(\?:|or|\?)$/.test(path.parts[2]?.name ?? '');
    const isSet = isAlwaysSet || triggersOf(document, template).some((action) => setting.has(action));
    if (!part || !(hasDefault || (role === 'tested' && !isGuarded)) || (keys[0] === 'properties' && isSet))
      return [];
    const source = within(template, { start: root.start, end: part.end });
    const meant = `${root.name}.get('name')`;
    const message = `While ${root.name} is empty, the server finds the text "${root.name}" here, so the test or default fails. Write ${meant}.`;
    return warning('template-name-leak', source, message, rewrite(source, meant));
  });
}

function hiddenKeys(pipeline: Pipeline): Finding[] {
  return propertyUses(pipeline).flatMap(({ template, use: { keys, path } }) => {
    const [, property = '', field = ''] = keys;
    const isProperty = HIDDEN_KEYS.includes(property) && propertyNames(pipeline).has(property);
    const isField =
      HIDDEN_KEYS.includes(field) &&
      settingsByName(pipeline)
        .get(property)
        ?.some(({ settings }) => Object.hasOwn(settings.valueObject ?? {}, field));
    const [owner, part] = path.parts.slice(isProperty ? 0 : 1);
    if (!(isProperty || isField) || !owner || !part) return [];
    const message = `The server answers "${part.name}" for the map itself, and not with your value of that name. Write get('${part.name}').`;
    const fix = rewrite(within(template, { start: owner.end, end: part.end }), `.get('${part.name}')`);
    return warning('template-hidden-key', within(template, part), message, fix);
  });
}

function wholeValues(pipeline: Pipeline): Finding[] {
  const isCollection = ({ use: { role, keys, path } }: Sighting): boolean =>
    role === 'printed' &&
    path.parts.length === 2 &&
    (settingsByName(pipeline).get(keys[1]) ?? [undefined]).every(
      (setting) =>
        setting?.settings.fromObjectPath === '' &&
        (setting.settings.valueObject ??
          setting.settings.valueList?.find((item) => typeof item === 'string')) !== undefined,
    );
  return [...wholeMapUses(pipeline), ...propertyUses(pipeline).filter(isCollection)].flatMap(
    ({ document, template, use }) => {
      const isBody = template.source.path.at(-1) === 'body';
      if (document.kind !== 'outputs' && !isBody) return [];
      const remedy = isBody
        ? `Write {json:serialize(${use.name})}.`
        : 'Print one field, or loop over it with {#for}.';
      const message = `The server prints a whole list or map as Java does: [a, b] or {key=value}. ${remedy}`;
      return warning('template-whole-value', within(template, use.path), message);
    },
  );
}

/** An output that answers the very action of a call speaks on an error reply too. */
function unguardedReplies(pipeline: Pipeline): Finding[] {
  const calls = ofKind(documentsOf(pipeline), 'http').flatMap(({ content }) => content.httpCalls);
  const callsOn = new Set(
    calls.flatMap((call) => call.actions.map((action) => `${action} ${call.responseObjectName}`)),
  );
  return demandingUses(pipeline).flatMap(({ document, template, use: { name, keys, path, role } }) => {
    const isReply = name.startsWith('memory.current.httpCalls.');
    if (
      !isReply ||
      document.kind === 'http' ||
      !triggersOf(document, template).some((action) => callsOn.has(`${action} ${keys[3]}`))
    )
      return [];
    const source = within(template, path);
    const guarded = `${path.text}.${role === 'looped' ? 'orEmpty' : 'or(0)'}`;
    const message = `${onFailure(source)} when the call gets an error reply, since it cannot ${role === 'looped' ? 'loop over' : 'compare'} what is missing. Write ${guarded}, or test for the reply first.`;
    return warning(
      'template-unguarded-reply',
      source,
      message,
      role === 'looped' && rewrite(source, guarded),
    );
  });
}

function evaluatedInput(pipeline: Pipeline): Finding[] {
  return evaluatedUses(pipeline)
    .filter(({ use }) => isTypedByUser(pipeline, use.name))
    .map(({ template, use }) => {
      const message =
        'The server runs what the user typed as a template here, so a user can read every property and variable. Print it without eval.';
      return warning('template-evaluates-input', within(template, use.path), message);
    });
}
