// Providers that the server does not know, and parameters that it does not read or cannot use.
import { llm } from '#shared/documents/llm';
import {
  PROVIDER_TYPES,
  PROVIDERS,
  TASK_PARAMETERS,
  type Parameter,
  type Provider,
} from '#shared/documents/providers';
import type { Finding } from '#shared/problems/problem';
import { inside, type Source } from '#shared/problems/source';
import { keyOf } from '../fixes';
import { nearMiss } from '../near-miss';
import { changeTo, warning } from '../warning';
import { isComputed, type PlacedTask } from './tasks';

interface Model {
  readonly source: Source;
  readonly parameters: Readonly<Record<string, string | null>>;
  /** The providers that get these parameters. */
  readonly types: readonly (string | undefined)[];
}

/** Names that different providers have for one thing. */
const SYNONYMS = [
  ['model', 'modelName', 'modelId', 'deploymentName'],
  ['maxTokens', 'maxOutputTokens', 'maxNewTokens', 'max_tokens'],
  ['apiKey', 'accessToken', 'authToken'],
  ['systemMessage', 'systemPrompt', 'system'],
];

const TASK_FIELDS = Object.keys(llm.out.shape.tasks.unwrap().element.out.shape);

export function parameterFindings({ task, source }: PlacedTask): Finding[] {
  const { type, parameters = {}, modelCascade: cascade, conversationSummary: summary } = task;
  const steps = (cascade?.enabled ? cascade.steps : []).map((step, at) => ({
    ...step,
    source: inside(source, 'modelCascade', 'steps', at),
  }));
  const judges =
    cascade?.enabled && cascade.judgeModel
      ? [{ ...cascade.judgeModel, source: inside(source, 'modelCascade', 'judgeModel') }]
      : [];
  const summariser = (summary?.enabled && summary.llmProvider) || undefined;
  // Steps and the summary inherit the task's parameters, so one that any of their providers reads has a use.
  const heirs = [...steps.map((step) => step.type), summariser].filter(Boolean);
  const models: Model[] = [
    { source, parameters, types: [type, ...heirs] },
    ...steps.map((step) => ({ ...step, types: [step.type || type] })),
    ...judges.map((judge) => ({ ...judge, types: [judge.type] })),
  ];
  return [
    ...[{ type, source }, ...steps, ...judges].flatMap((model) =>
      unknownProvider(model.type, inside(model.source, 'type')),
    ),
    ...unknownProvider(summariser, inside(source, 'conversationSummary', 'llmProvider')),
    ...models.flatMap(inspectModel),
  ];
}

function unknownProvider(type: string | undefined, source: Source): Finding[] {
  if (!type || PROVIDERS.has(type) || isComputed(type)) return [];
  const meant = nearMiss(type, PROVIDER_TYPES);
  const remedy = meant
    ? `Write "${meant}".`
    : `Use one of ${PROVIDER_TYPES.join(', ')}. A compatible server is "openai" with a "baseUrl".`;
  const message = `The server knows no provider "${type}", so it cannot ask this model. ${remedy}`;
  return [warning('llm-unknown-provider', source, message, meant !== undefined && changeTo(source, meant))];
}

function inspectModel(model: Model): Finding[] {
  const providers = model.types.flatMap((type) => PROVIDERS.get(type ?? '') ?? []);
  const known = new Map<string, Parameter>(
    [TASK_PARAMETERS, ...providers.map(({ parameters }) => parameters)].flatMap((each) =>
      Object.entries(each),
    ),
  );
  const [provider] = providers.length === model.types.length ? providers : [];
  return Object.entries(model.parameters).flatMap(([name, value]) => {
    const parameter = known.get(name);
    if (value === null) return [];
    if (parameter) return unreadable(name, value, parameter, inside(model.source, 'parameters', name));
    return provider ? [unread(name, model, provider, [...known.keys()])] : [];
  });
}

function unread(
  name: string,
  { source, parameters, types: [type] }: Model,
  { title }: Provider,
  known: readonly string[],
): Finding {
  const place = keyOf(inside(source, 'parameters'), name);
  const fault = `The provider ${type} does not read "${name}".`;
  const meant =
    SYNONYMS.find((names) => names.includes(name))?.find((other) => known.includes(other)) ??
    nearMiss(name, known);
  if (meant && parameters[meant] == null) {
    const edits = [{ kind: 'rename-key', source: place, key: meant }] as const;
    return warning('llm-unread-parameter', place, `${fault} Write "${meant}".`, {
      title: `Rename to "${meant}"`,
      edits,
    });
  }
  let remedy = 'Remove it.';
  if (TASK_FIELDS.includes(name)) remedy = 'It is a field of the task: move it out of "parameters".';
  if (name === 'baseUrl')
    remedy = `Requests, and the key, go to ${title} itself. For another address, use the provider openai.`;
  return warning('llm-unread-parameter', place, `${fault} ${remedy}`);
}

function unreadable(name: string, value: string, { holds }: Parameter, source: Source): Finding[] {
  if (value === '' || isComputed(value)) return [];
  const fault = (message: string): Finding[] => [warning('llm-parameter-value', source, message)];
  if (name === 'logSizeLimit')
    return /^[+-]?\d+$/.test(value)
      ? []
      : fault(
          'The server fails the turn, because "logSizeLimit" is no whole number. Write one, or -1 for all turns.',
        );
  if (holds === 'number' && !Number.isFinite(Number(value)))
    return fault(
      `The server leaves out "${name}", because it is no number. Write digits only, with a dot for a fraction.`,
    );
  if (holds === 'flag' && !/^(true|false)$/i.test(value))
    return fault(`The server does not take "${value}" for true. Write "true" or "false".`);
  return [];
}
