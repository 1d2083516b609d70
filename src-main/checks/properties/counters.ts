// Instructions that build on the property's own value.
import type { Pipeline } from '#main/outline/pipeline';
import type { Finding } from '#shared/problems/problem';
import { inside } from '#shared/problems/source';
import type { PipelineFinding } from '../family';
import { documentsOf } from '../pipelines';
import { expressionProperties, rulesOf, settingsByName, settingsOf } from '../templates/knowledge';
import { readTemplate } from '../templates/reading';
import { absence, warning } from '../warning';
import type { Setting } from './instructions';

export function counterFindings(pipeline: Pipeline): PipelineFinding[] {
  return settingsOf(pipeline)
    .filter((setting) => setting.place !== 'call' && buildsOnItself(setting))
    .flatMap((setting) => [...startFindings(pipeline, setting), ...repeatFindings(pipeline, setting)]);
}

/** What follows the property's own name in its path, such as `+1`. */
function stepOf({ settings: { name, fromObjectPath } }: Setting): string | undefined {
  const own = `properties.${name}`;
  const rest = fromObjectPath.slice(own.length).trim();
  return fromObjectPath.startsWith(own) && /^(\+|- *\d)/.test(rest) ? rest : undefined;
}

function buildsOnItself(setting: Setting): boolean {
  const { name, fromObjectPath, valueString = '' } = setting.settings;
  if (fromObjectPath) return stepOf(setting) !== undefined;
  const { uses, texts } = readTemplate(valueString, setting.source);
  return uses.some(
    ({ name: read, role, path }) =>
      read === `properties.${name}` &&
      role === 'printed' &&
      (texts.length > 0 || path.parts.some((part) => /^(\+|-|plus|minus)$/.test(part.name))),
  );
}

function startFindings(pipeline: Pipeline, setting: Setting): PipelineFinding[] {
  const { name } = setting.settings;
  const step = stepOf(setting);
  const isSetByExpression = documentsOf(pipeline).some((document) =>
    expressionProperties(document).some((set) => set.name === name),
  );
  if (!step || isSetByExpression) return [];
  const source = inside(setting.source, 'fromObjectPath');
  const starts = (settingsByName(pipeline).get(name) ?? []).filter((other) => !stepOf(other));
  if (starts.length === 0) {
    const message = `Nothing gives ${name} a first value, so this path finds nothing and it is never set. Set it on CONVERSATION_START, with "override": false.`;
    return [absence('counter-never-started', source, message)];
  }
  const isText = ({ settings, place }: Setting): boolean =>
    place === 'call' || (!settings.fromObjectPath && Boolean(settings.valueString));
  if (!/^[+-] *\d+$/.test(step) || !starts.every(isText)) return [];
  const message = `${name} starts as text, so the server does not count: "5"+1 gives "51". Start it with "valueInt" in a property step.`;
  return [warning('counter-is-text', source, message)];
}

function repeatFindings(pipeline: Pipeline, { actions, settings, source }: Setting): Finding[] {
  const isAny = actions.includes('*');
  if (!isAny && actions.length < 2) return [];
  for (const rule of rulesOf(pipeline)) {
    const [first, second] = new Set(
      rule.actions.filter((action) => action !== null && (isAny || actions.includes(action))),
    );
    if (second === undefined) continue;
    const message = `The server runs this once for each action, so ${settings.name} changes twice in a turn with ${first} and ${second}. Bind it to one action.`;
    return [
      warning(
        'counter-runs-repeatedly',
        inside(source, settings.fromObjectPath ? 'fromObjectPath' : 'valueString'),
        message,
      ),
    ];
  }
  return [];
}
