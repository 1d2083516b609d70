// Property instructions in a call, which the server runs by other rules than those of a property step.
import type { Pipeline } from '#main/outline/pipeline';
import type { Project } from '#main/project/project';
import type { Finding } from '#shared/problems/problem';
import { inside } from '#shared/problems/source';
import { printValue } from '#shared/values/print';
import { isList, isMap, toValue } from '#shared/values/value';
import { keyOf, removal } from '../fixes';
import { valueFieldsOf, type Setting } from '../properties/instructions';
import { asTemplate } from '../properties/paths';
import { settingsOf } from '../templates/knowledge';
import { warning } from '../warning';
import { callsOf } from './calls';
import { mockedValues, withinReplies } from './mocked';

export function instructionFindings(setting: Setting): Finding[] {
  const { settings, source } = setting;
  const findings = writtenValue(setting);
  const idle = { override: !settings.override, toObjectPath: settings.toObjectPath !== '' };
  for (const [field, isUsed] of Object.entries(idle)) {
    const message = `The server ignores "${field}" in a call, and always sets the named property. Use a property step after this step.`;
    if (isUsed) findings.push(warning('http-idle-field', keyOf(source, field), message));
  }
  if (settings.scope === 'secret') {
    const message =
      'In a call, "secret" is only a label: the value stays in the clear. Set it with "valueString" in a property step.';
    findings.push(warning('secret-in-the-clear', inside(source, 'scope'), message));
  }
  return findings;
}

function writtenValue(setting: Setting): Finding[] {
  const { settings, source } = setting;
  const [field] = valueFieldsOf(setting);
  if (settings.fromObjectPath || !field || field === 'valueString') return [];
  const value = toValue(settings[field]);
  const text = { kind: 'set', source: inside(source, 'valueString'), value: printValue(value) } as const;
  const fix = { title: 'Store it as text', edits: [text, ...removal(source, field).edits] };
  const message = `In a call the server stores "" for "${field}". Use "valueString", or a property step after this step.`;
  return [
    warning('http-value-not-text', keyOf(source, field), message, !isMap(value) && !isList(value) && fix),
  ];
}

/** Paths that are known to find no text: by their form, by the mocks, or since others go on from there. */
export function foundValueFindings(pipeline: Pipeline, project: Project): Finding[] {
  const settings = settingsOf(pipeline);
  const codes = new Set(callsOf(pipeline).map(({ call }) => `${call.responseObjectName}HttpCode`));
  const parents = new Set(
    settings.flatMap(({ settings: { fromObjectPath } }) => {
      const path = withinReplies(fromObjectPath);
      return Array.from(path.matchAll(/[.[]/g), ({ index }) => path.slice(0, index));
    }),
  );
  return settings.flatMap((setting) => {
    const path = setting.settings.fromObjectPath;
    if (setting.place !== 'call' || !path) return [];
    const mocked = mockedValues(pipeline, project, path).find((value) => value !== null) ?? null;
    const isCollection = parents.has(withinReplies(path)) || isMap(mocked) || isList(mocked);
    const isScalar = codes.has(withinReplies(path)) || (mocked !== null && typeof mocked !== 'string');
    if (!isCollection && !isScalar) return [];
    const remedy = isCollection
      ? 'Copy it in a property step after this step.'
      : `Write "valueString": "{${path}}".`;
    const message = `This path finds no text, and in a call the server stores "" for anything else. ${remedy}`;
    const fix = !isCollection && asTemplate(setting, `{${path}}`);
    return warning('http-value-not-text', inside(setting.source, 'fromObjectPath'), message, fix);
  });
}
