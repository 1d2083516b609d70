// Fields of an instruction in a property step that do nothing, or not what they say.
import type { Finding } from '#shared/problems/problem';
import { inside } from '#shared/problems/source';
import { toValue } from '#shared/values/value';
import { textsIn } from '#shared/values/walk';
import { keyOf, removal, rewrite } from '../fixes';
import { copiedBy } from '../templates/knowledge';
import { isMeantAsTemplate, readTemplate } from '../templates/reading';
import { warning } from '../warning';
import { valueFieldsOf, type Setting } from './instructions';

export function fieldFindings(setting: Setting): Finding[] {
  const { settings, source, place } = setting;
  if (settings.name === undefined) {
    const message =
      'This instruction has no "name", so the server fails the turn. Name the property that it sets.';
    return [warning('property-without-name', source, message)];
  }
  if (place === 'call') return [];
  return [valueFindings, unreadFields, literalTemplates, targetFindings, scopeFindings, idleFields].flatMap(
    (find) => find(setting),
  );
}

function valueFindings(setting: Setting): Finding[] {
  const { settings, source, unread = [] } = setting;
  const given = valueFieldsOf(setting);
  const winner = settings.fromObjectPath ? 'fromObjectPath' : given.at(-1);
  if (winner) {
    return given
      .filter((field) => field !== winner)
      .map((field) => {
        const message = `The server ignores "${field}" beside "${winner}", even as a default. Keep one of them.`;
        return warning('property-several-values', keyOf(source, field), message, removal(source, field));
      });
  }
  if (settings.valueString === '') {
    const place = inside(source, 'valueString');
    const message =
      'An empty "valueString" sets nothing, so an old value stays. To empty the property, write {! empty !}.';
    return [warning('property-empty-value', place, message, rewrite(place, '{! empty !}'))];
  }
  if (unread.length > 0 || settings.toObjectPath) return [];
  const message =
    'This instruction has no value, so the server sets nothing. Add "valueString" or "fromObjectPath".';
  return [warning('property-without-value', source, message)];
}

function unreadFields({ unread = [], source, settings }: Setting): Finding[] {
  return unread.map((field) => {
    const isNeverRead = field === 'valueFloat' || field === 'toObjectPath';
    const message = isNeverRead
      ? `The server does not read "${field}" in a workflow. Move the instruction to a property file.`
      : `In a workflow the server takes only the first value field, and only with its exact type, so "${field}" of ${settings.name} is ignored. Correct the type, or remove it.`;
    return warning('property-inline-field', keyOf(source, field), message);
  });
}

function literalTemplates({ settings: { valueObject, valueList }, source }: Setting): Finding[] {
  if (!valueObject && !valueList) return [];
  return textsIn(toValue({ valueObject: valueObject ?? {}, valueList: valueList ?? [] }))
    .filter(([text]) => isMeantAsTemplate(readTemplate(text, source)))
    .map(([, path]) => {
      const message = `The server copies "${path[0]}" as it is written, and renders nothing in it. Use "valueString", or fill the field with "toObjectPath".`;
      return warning('property-template-in-value', inside(source, ...path), message);
    });
}

function targetFindings({ settings: { toObjectPath, fromObjectPath }, source }: Setting): Finding[] {
  const place = inside(source, 'toObjectPath');
  if (toObjectPath && !fromObjectPath) {
    const message =
      'The server reads "toObjectPath" only together with "fromObjectPath". Add that, or remove this.';
    return [warning('property-target-path', place, message)];
  }
  const name = /^properties\.([^.[]+)$/.exec(toObjectPath)?.[1];
  if (!name) return [];
  const message = `"toObjectPath" writes into an existing object, and cannot set a whole property. Remove it, and write "name": "${name}".`;
  const edits = [
    { kind: 'set', source: inside(source, 'name'), value: name } as const,
    ...removal(source, 'toObjectPath').edits,
  ];
  return [warning('property-target-path', place, message, { title: `Set ${name} by name`, edits })];
}

function scopeFindings(setting: Setting): Finding[] {
  const { settings, source } = setting;
  const scope = inside(source, 'scope');
  const field = settings.fromObjectPath ? 'fromObjectPath' : valueFieldsOf(setting).at(-1);
  if (settings.scope === 'longTerm' && field === 'valueFloat') {
    const message =
      "The server stores this decimal, but gives it back as text in the user's next conversation. Store a whole number, such as cents.";
    return [warning('property-long-term-decimal', scope, message)];
  }
  if (settings.scope !== 'secret' || !field) return [];
  if (field !== 'valueString') {
    const message = `The server puts only a "valueString" into the vault; with "${field}" the value stays in the clear. Use "valueString".`;
    return [warning('secret-in-the-clear', scope, message)];
  }
  const isOwnSlot = settings.name?.includes('{');
  if (
    isOwnSlot ||
    !copiedBy(setting).some((name) => /^(memory\.\w+\.input|properties\.user_input)$/.test(name))
  )
    return [];
  const message =
    "All users of an agent share one vault slot for this name, so one user's requests can carry another's secret. Put {userInfo.userId} into the name, or let the client send the secret as context.";
  return [warning('secret-shared-by-users', scope, message)];
}

function idleFields({
  settings: { visibility, convertToObject, httpCodeValidator },
  source,
}: Setting): Finding[] {
  const remedies = {
    // The server stores as global anyway.
    visibility:
      visibility && visibility !== 'global' && "The agent's userMemoryConfig decides who sees a value.",
    convertToObject: convertToObject && 'It works only in an HTTP call.',
    httpCodeValidator:
      (httpCodeValidator?.runOnHttpCode ?? httpCodeValidator?.skipOnHttpCode) &&
      'It works only after an HTTP call.',
  };
  return Object.entries(remedies).flatMap(([field, remedy]) => {
    const message = `The server ignores "${field}" in a property step. ${remedy} Remove it.`;
    return remedy
      ? warning('property-idle-field', keyOf(source, field), message, removal(source, field))
      : [];
  });
}
