// What a new file holds, and how it joins a workflow. A skeleton changes nothing that the bot says.
import { findStepType } from '#main/engine/compile/bot';
import { STEP_TYPES } from '#main/engine/compile/step-types';
import { readLoosely } from '#main/language/workspace';
import { DIALOGUES_STEP } from '#shared/dialogues/dialogue-file';
import { kindOf, KINDS, nameOf, type Kind } from '#shared/documents/kinds';
import { valueIn } from '#shared/documents/places';
import { applyEditsToText } from '#shared/json-text/apply-edits';
import type { Edit } from '#shared/json-text/edit';
import { Refusal } from '#shared/problems/refusal';
import type { JsonPath } from '#shared/problems/source';

const PARSER = {
  type: 'eddi://ai.labs.parser',
  extensions: {
    normalizer: [
      { type: 'eddi://ai.labs.parser.normalizers.punctuation', config: { removePunctuation: 'true' } },
    ],
    dictionaries: [],
  },
};
const TEMPLATING = { type: 'eddi://ai.labs.templating' };

/** Each step needs what those before it make. */
const USUAL_ORDER = [
  'parser',
  'rules',
  'dialogues',
  'properties',
  'http',
  'mcp',
  'llm',
  'output',
  'templating',
];

const SKELETONS: Partial<Record<Kind, (name: string, agent: string) => object>> = {
  agent: (name) => ({ name, workflows: [] }),
  workflow: () => ({ workflowSteps: [PARSER, TEMPLATING] }),
  dictionary: () => ({ words: [], phrases: [] }),
  rules: (name) => ({ behaviorGroups: [{ name, behaviorRules: [] }] }),
  properties: () => ({ setOnActions: [] }),
  http: () => ({ targetServerUrl: 'https://api.example.com', httpCalls: [] }),
  outputs: () => ({ outputSet: [] }),
  llm: () => ({ tasks: [] }),
  mcp: () => ({ mcpServerUrl: 'https://mcp.example.com', mcpCalls: [] }),
  rag: (name) => ({ name }),
  group: (name, agentId) => ({
    name,
    style: 'ROUND_TABLE',
    members: [{ agentId, displayName: nameOf(agentId) }],
  }),
  snippet: (name) => ({ name: snippetName(name), content: '' }),
  trigger: (intent, agentId) => ({ intent, agentDeployments: [{ agentId }] }),
  schedule: (name, agentId) => ({
    name,
    agentId,
    cronExpression: '0 9 * * *',
    message: 'hello',
    enabled: false,
  }),
  parser: () => ({ extensions: PARSER.extensions }),
  mocks: () => ({ routes: [] }),
};

/** The whole text of the kinds that are not JSON. */
export const SKELETON_TEXTS: Partial<Record<Kind, string>> = {
  dialogues:
    'topics:\n  # A dialogue is a line such as: - { ask: [opening hours, when open], answer: We open at nine. }\n  default: []\n',
  entity: 'name,synonyms\n',
};

/** `agent` is the one that a trigger or schedule starts, or a group's first member. */
export function skeletonOf(kind: Kind, name: string, agent = 'agents/main.json'): object {
  return SKELETONS[kind]?.(name, agent) ?? {};
}

export function snippetName(name: string): string {
  return name.toLowerCase().replace(/[^a-z0-9]+/g, '_');
}

/** The text of an agent with one more workflow, or of a workflow that uses one more file. */
export function withAdded(host: string, text: string, file: string): string {
  const { content, isValidJson } = readLoosely(text);
  if (!isValidJson)
    throw new Refusal('invalid', `${host} has a syntax error, so nothing can be added to it. Mend it first.`);
  const listAt = (path: JsonPath): unknown[] => [valueIn(content, path) ?? []].flat();
  const add = (list: JsonPath, value: unknown, at = listAt(list).length): Edit =>
    valueIn(content, list) === undefined
      ? { kind: 'set', source: { file: host, path: list }, value: [value] }
      : { kind: 'insert', source: { file: host, path: [...list, at] }, value };

  const kind = kindOf(file);
  if (kindOf(host) === 'agent' && kind === 'workflow')
    return applyEditsToText(text, [add(['workflows'], file)]);
  const types = listAt(['workflowSteps'])
    .map((step) => valueIn(step, ['type']) as string)
    .map((type) => (type === DIALOGUES_STEP ? 'dialogues' : (findStepType(type)?.name ?? '')));
  const config = { uri: file };
  if (kindOf(host) === 'workflow' && kind === 'dialogues')
    return applyEditsToText(text, [
      add(['workflowSteps'], { type: DIALOGUES_STEP, config }, positionFor(kind, types)),
    ]);
  const stepType = STEP_TYPES.find(({ documents }) => documents?.kind === kind);
  if (kindOf(host) !== 'workflow' || !kind || !stepType)
    throw new Refusal('invalid', `${host} has no place for this ${kind ? KINDS[kind].noun : 'file'}.`);

  if (kind === 'dictionary') {
    const entry = { type: 'eddi://ai.labs.parser.dictionaries.regular', config };
    const parser = types.indexOf('parser');
    const edit =
      parser < 0
        ? add(
            ['workflowSteps'],
            { ...PARSER, extensions: { ...PARSER.extensions, dictionaries: [entry] } },
            0,
          )
        : add(['workflowSteps', parser, 'extensions', 'dictionaries'], entry);
    return applyEditsToText(text, [edit]);
  }
  const id = stepType.ids.find((one) => one.endsWith(`.${stepType.name}`)) ?? stepType.ids[0];
  return applyEditsToText(text, [
    add(['workflowSteps'], { type: `eddi://${id}`, config }, positionFor(stepType.name, types)),
  ]);
}

/** After the last step of its type, or else before the first that usually follows it. */
function positionFor(type: string, types: readonly string[]): number {
  if (types.includes(type)) return types.lastIndexOf(type) + 1;
  const follower = types.findIndex((other) => USUAL_ORDER.indexOf(other) > USUAL_ORDER.indexOf(type));
  return follower < 0 ? types.length : follower;
}
