// A `fromObjectPath` that finds nothing, or something that the server does not copy as it is.
import type { Pipeline } from '#main/outline/pipeline';
import type { Project } from '#main/project/project';
import type { Finding } from '#shared/problems/problem';
import { inside, type Source } from '#shared/problems/source';
import { Decimal } from '#shared/values/value';
import { removal, rewrite } from '../fixes';
import { mockedValues } from '../http/mocked';
import { wrongPath } from '../templates/accessors';
import { isTypedByUser, settingsByName, settingsOf } from '../templates/knowledge';
import { warning, type Fix } from '../warning';
import type { Setting } from './instructions';

const KNOWN_LISTS = /^memory\.(past|(current|last)\.(actions|intents|output|quickReplies))$/;

/** Why a path cannot work, and the remedy. */
const FAULTS: readonly (readonly [RegExp, string])[] = [
  [/^[^+']*\w\(/, 'A path cannot call methods, so this finds nothing. Use a template in "valueString".'],
  [
    /^[^+']*\]\[/,
    'A path takes one index after each key, so this finds nothing. Use a template in "valueString".',
  ],
  [
    /^[^+']*(\s[*/]\s|\w\*\d)/,
    'A path can only add and subtract, so this finds nothing. Calculate elsewhere.',
  ],
  [
    /^[^+']*\+ *(?! |'[^']*'$)(?:'[^']*'|[^+'])+\+|^[^+']*\+ *\d+ *- *\d/,
    'A path takes one + or -, and the server appends the rest as text. Use two instructions, or a template in "valueString".',
  ],
];

export function pathFindings({
  settings: { fromObjectPath: path },
  source: instruction,
}: Setting): Finding[] {
  const source = inside(instruction, 'fromObjectPath');
  if (/^[^']*\{/.test(path)) {
    const bare = /^\$?\{([\w.[\]-]+)\}$/.exec(path)?.[1];
    const message = 'A path is no template, so with braces the server finds nothing. Write it without them.';
    return [warning('property-path', source, message, bare !== undefined && rewrite(source, bare))];
  }
  const fault = FAULTS.find(([pattern]) => pattern.test(path))?.[1];
  const finding = fault
    ? warning('property-path', source, fault)
    : wrongPath(path, (span) => ({ ...source, span }));
  return finding ? [finding] : [];
}

/** A template stores the same value as text, and renders it only once. */
export function asTemplate({ settings, source }: Setting, template: string): Fix | false {
  const value = { kind: 'set', source: inside(source, 'valueString'), value: template } as const;
  const edits = [value, ...removal(source, 'fromObjectPath').edits];
  return (
    !settings.toObjectPath &&
    /^[\w.[\]]+$/.test(settings.fromObjectPath) && { title: `Use "valueString": "${template}"`, edits }
  );
}

export function copyFindings(pipeline: Pipeline, project: Project): Finding[] {
  return settingsOf(pipeline).flatMap((setting) => {
    const { fromObjectPath: path, toObjectPath } = setting.settings;
    const source = inside(setting.source, 'fromObjectPath');
    if (!path) return [];
    if (isListSize(pipeline, path)) {
      return warning(
        'property-path',
        source,
        `A path cannot measure a list, so this finds nothing. Write "valueString": "{${path}}".`,
      );
    }
    // What goes to an object is written as it is.
    if (toObjectPath && setting.place !== 'call') return [];
    if (isTypedByUser(pipeline, path)) return renderedInput(setting, source);
    const isDecimal =
      /[+-] *\d+\.\d+$/.test(path) ||
      mockedValues(pipeline, project, path).some((value) => value instanceof Decimal);
    if (!isDecimal || setting.place === 'call') return [];
    const message =
      'The server copies no decimal from a path, so nothing is set. A template in "valueString" stores it as text.';
    return warning('property-path-decimal', source, message, asTemplate(setting, `{${path}}`));
  });
}

function renderedInput(setting: Setting, source: Source): Finding {
  const path = setting.settings.fromObjectPath;
  const message = `The server renders what a path finds as a template, so a user can read your data or break the turn by typing braces. Use "valueString": "{${path}}", which is rendered once.`;
  return warning('property-path-renders-input', source, message, asTemplate(setting, `{${path} ?: ''}`));
}

function isListSize(pipeline: Pipeline, path: string): boolean {
  const [, list = '', property] = /^((?:properties\.([^.]+))|.+)\.(?:size|length)$/.exec(path) ?? [];
  const setters = property === undefined ? undefined : settingsByName(pipeline).get(property);
  return KNOWN_LISTS.test(list) || (setters?.every(({ settings }) => settings.valueList) ?? false);
}
