// Where the texts of a document are more than text.
import type { JsonPath } from '#shared/problems/source';
import { ALIASES, isRecord } from './fields';
import type { Kind } from './kinds';
import { RENDERED_FIELDS, type RenderedFields } from './rendered-fields';

export type SlotKind =
  | 'template'
  /** A Qute expression or condition without braces, as in `pathToTargetArray`. */
  | 'template-expression'
  /** Keys joined by dots, as in `valuePath`. */
  | 'path'
  | 'expressions'
  | 'action'
  /** Actions separated by commas. */
  | 'actions'
  | 'rule'
  | 'property'
  /** The name of an HTTP call. */
  | 'call'
  /** A pattern for a model's tools, which may name an HTTP call. */
  | 'tool'
  /** The name under which the reply of a call or a model is saved. */
  | 'reply'
  | 'snippet'
  | 'file';

export const NAME_KINDS = [
  'expression',
  'action',
  'rule',
  'property',
  'call',
  'reply',
  'snippet',
  'variable',
  'file',
] as const;
export type NameKind = (typeof NAME_KINDS)[number];

/** Whether names are produced in a place, or looked for. */
export type Role = 'defines' | 'uses';
export type Place = readonly [SlotKind, Role?];

/** Where slots are: `*` stands for every item of a list and every field of an object. */
export type Places = Readonly<Record<string, Place>>;

const TEMPLATE = ['template'] as const;
const MEANING = ['expressions', 'defines'] as const;

const INSTRUCTION: Places = {
  name: ['property', 'defines'],
  valueString: TEMPLATE,
  fromObjectPath: ['path'],
  toObjectPath: ['path'],
};
const SETTER: Places = {
  'setOnActions.*.actions': ['action'],
  'setOnActions.*.actions.*': ['action'],
  ...under('setOnActions.*.setProperties.*', INSTRUCTION),
};
const LOOP: Places = {
  pathToTargetArray: ['template-expression'],
  templateFilterExpression: ['template-expression'],
};
/** An HTTP call, an LLM task or an MCP call. */
const CALL: Places = {
  'actions.*': ['action'],
  responseObjectName: ['reply', 'defines'],
  ...under('preRequest.propertyInstructions.*', INSTRUCTION),
  ...under('postResponse.propertyInstructions.*', INSTRUCTION),
  ...under('postResponse.outputBuildInstructions.*', { ...LOOP, outputValue: TEMPLATE }),
  ...under('postResponse.qrBuildInstructions.*', {
    ...LOOP,
    quickReplyValue: TEMPLATE,
    quickReplyExpressions: MEANING,
  }),
};
const HTTP_CALL: Places = {
  ...CALL,
  name: ['call', 'defines'],
  responseHeaderObjectName: ['reply', 'defines'],
  ...under('request', { path: TEMPLATE, body: TEMPLATE, 'queryParams.*': TEMPLATE, 'headers.*': TEMPLATE }),
  ...under('preRequest.batchRequests', LOOP),
  'postResponse.retryApiCallInstruction.responseValuePathMatchers.*.valuePath': ['path'],
};
const APPROVALS: Places = {
  'requireApproval.*': ['tool'],
  'exempt.*': ['tool'],
  'rules.*.match': ['tool'],
};
const TASK: Places = {
  ...CALL,
  'parameters.*': TEMPLATE,
  'modelCascade.steps.*.parameters.*': TEMPLATE,
  'modelCascade.judgeModel.parameters.*': TEMPLATE,
  responseMetadataObjectName: ['reply', 'defines'],
  httpCallRag: ['call'],
  ...under('toolApprovals', APPROVALS),
};
export const CONDITIONS: Readonly<Record<string, Places>> = {
  inputmatcher: { expressions: ['expressions'] },
  actionmatcher: { actions: ['actions'] },
  occurrence: { behaviorRuleName: ['rule'] },
  dependency: { reference: ['rule'] },
  dynamicvaluematcher: { valuePath: ['path'] },
  sizematcher: { valuePath: ['path'] },
};
export const ITEMS: Readonly<Record<string, Places>> = {
  ...Object.fromEntries(Object.entries(RENDERED_FIELDS).map(([type, fields]) => [type, templatesIn(fields)])),
  // A quick reply is rendered only into the turn's records. The user gets it as it is written.
  quickReply: { expressions: MEANING },
};

export const PLACES: Partial<Record<Kind, Places>> = {
  agent: { 'workflows.*': ['file'], ...under('hitlConfig.toolApprovals', APPROVALS) },
  workflow: {
    'workflowSteps.*.config.uri': ['file'],
    'workflowSteps.*.extensions.dictionaries.*.config.uri': ['file'],
    ...under('workflowSteps.*.config', SETTER),
  },
  dictionary: {
    'words.*.expressions': MEANING,
    'phrases.*.expressions': MEANING,
    'regExs.*.expressions': MEANING,
  },
  rules: under('behaviorGroups.*.behaviorRules.*', {
    name: ['rule', 'defines'],
    'actions.*': ['action', 'defines'],
  }),
  properties: SETTER,
  http: { targetServerUrl: TEMPLATE, ...under('httpCalls.*', HTTP_CALL) },
  outputs: { 'outputSet.*.action': ['action'], 'outputSet.*.quickReplies.*.expressions': MEANING },
  llm: under('tasks.*', TASK),
  mcp: under('mcpCalls.*', { ...CALL, 'toolArguments.*': TEMPLATE }),
  trigger: { 'agentDeployments.*.agentId': ['file'] },
  group: {
    'members.*.agentId': ['file'],
    moderatorAgentId: ['file'],
    'facilitator.agentId': ['file'],
    'dynamicAgents.allowedDelegationTargets.*': ['file'],
  },
  schedule: { agentId: ['file'] },
  parser: { 'extensions.dictionaries.*.config.uri': ['file'] },
  snippet: { name: ['snippet', 'defines'] },
};

export const RULE_CONDITIONS = ['behaviorGroups', '*', 'behaviorRules', '*', 'conditions', '*'];
export const OUTPUT_ITEMS = ['outputSet', '*', 'outputs', '*', 'valueAlternatives', '*'];

const OTHER_NAMES = new Map<unknown, readonly string[]>(Object.entries(ALIASES));

/** What belongs at a path, whether or not it is written yet. Without `content`, parts count as of any type. */
export function placeAt(kind: Kind, path: JsonPath, content?: unknown): Place | undefined {
  const byType = (
    table: Readonly<Record<string, Places>>,
    owner: number,
    from: number,
  ): Place | undefined => {
    const type = valueIn(content, [...path.slice(0, owner), 'type']);
    const tables = typeof type === 'string' ? [table[type] ?? {}] : Object.values(table);
    return tables.flatMap((places) => [lookUp(places, path.slice(from))]).find(Boolean);
  };
  if (kind === 'rules' && startsWith(path, RULE_CONDITIONS) && path.at(-2) === 'configs')
    return byType(CONDITIONS, -2, -1);
  if (kind === 'outputs' && startsWith(path, OUTPUT_ITEMS))
    return byType(ITEMS, OUTPUT_ITEMS.length, OUTPUT_ITEMS.length);
  return lookUp(PLACES[kind] ?? {}, path);
}

/** Follows a path through JSON as it is written, where a field may have one of its other names. */
export function valueIn(content: unknown, path: JsonPath): unknown {
  return path.reduce(childOf, content);
}

export function childOf(value: unknown, key: string | number): unknown {
  if (Array.isArray(value)) return value[Number(key)];
  if (!isRecord(value)) return undefined;
  return (
    value[key] ??
    OTHER_NAMES.get(key)
      ?.flatMap((name) => [value[name]])
      .find(Boolean)
  );
}

function lookUp(places: Places, path: JsonPath): Place | undefined {
  return Object.entries(places).find(([written]) => {
    const pattern = written.split('.');
    return pattern.length === path.length && startsWith(path, pattern);
  })?.[1];
}

function startsWith(path: JsonPath, pattern: readonly string[]): boolean {
  return (
    path.length >= pattern.length &&
    pattern.every(
      (key, at) => key === '*' || key === path[at] || OTHER_NAMES.get(key)?.includes(String(path[at])),
    )
  );
}

function templatesIn(fields: RenderedFields): Places {
  if (fields === 'all') return { '*': TEMPLATE };
  return Object.fromEntries(
    Object.entries(fields).flatMap(([field, inner]) =>
      inner === true ? [[field, TEMPLATE]] : Object.entries(under(field, templatesIn(inner))),
    ),
  );
}

function under(prefix: string, places: Places): Places {
  return Object.fromEntries(Object.entries(places).map(([pattern, slot]) => [`${prefix}.${pattern}`, slot]));
}
