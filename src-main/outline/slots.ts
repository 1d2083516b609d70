// The texts of a document that are more than text: templates, names and paths. Checks, completion,
// renaming and the map all start from this one list.
import { isRecord } from '#shared/documents/fields';
import type { Content, Document, Kind } from '#shared/documents/kinds';
import type { ConditionContent } from '#shared/documents/rules';
import { inside, type JsonPath, type Source } from '#shared/problems/source';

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
  /** The name under which an HTTP reply is saved. */
  | 'reply'
  | 'snippet'
  | 'file';

export interface Slot {
  readonly kind: SlotKind;
  /** Whether the names in it are produced here, or looked for. */
  readonly role: 'defines' | 'uses';
  readonly text: string;
  readonly source: Source;
}

/** Where slots are: `*` stands for every item of a list and every field of an object. */
type Places = Readonly<Record<string, readonly [SlotKind, Slot['role']?]>>;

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
const CALL: Places = {
  'actions.*': ['action'],
  responseObjectName: ['reply', 'defines'],
  responseHeaderObjectName: ['reply', 'defines'],
  ...under('request', { path: TEMPLATE, body: TEMPLATE, 'queryParams.*': TEMPLATE, 'headers.*': TEMPLATE }),
  ...under('preRequest.propertyInstructions.*', INSTRUCTION),
  ...under('preRequest.batchRequests', LOOP),
  ...under('postResponse.propertyInstructions.*', INSTRUCTION),
  ...under('postResponse.outputBuildInstructions.*', { ...LOOP, outputValue: TEMPLATE }),
  ...under('postResponse.qrBuildInstructions.*', {
    ...LOOP,
    quickReplyValue: TEMPLATE,
    quickReplyExpressions: MEANING,
  }),
  'postResponse.retryApiCallInstruction.responseValuePathMatchers.*.valuePath': ['path'],
};
const CONDITIONS: Partial<Record<ConditionContent['type'], Places>> = {
  inputmatcher: { expressions: ['expressions'] },
  actionmatcher: { actions: ['actions'] },
  occurrence: { behaviorRuleName: ['rule'] },
  dependency: { reference: ['rule'] },
  dynamicvaluematcher: { valuePath: ['path'] },
  sizematcher: { valuePath: ['path'] },
};
/** Only the fields that the templating step renders for the user. */
const ITEMS: Readonly<Record<string, Places>> = {
  text: { text: TEMPLATE },
  image: { uri: TEMPLATE, alt: TEMPLATE },
  agentFace: { uri: TEMPLATE, alt: TEMPLATE },
  applicationLink: { path: TEMPLATE, label: TEMPLATE },
  inputField: {
    placeholder: TEMPLATE,
    label: TEMPLATE,
    defaultValue: TEMPLATE,
    'validation.validationErrorMessage': TEMPLATE,
  },
  button: { label: TEMPLATE, 'onPress.*': TEMPLATE },
  quickReply: { expressions: MEANING },
  other: { '*': TEMPLATE },
};

const PLACES: Partial<Record<Kind, Places>> = {
  agent: { 'workflows.*': ['file'] },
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
  http: { targetServerUrl: TEMPLATE, ...under('httpCalls.*', CALL) },
  outputs: { 'outputSet.*.action': ['action'], 'outputSet.*.quickReplies.*.expressions': MEANING },
  llm: under('tasks.*', { ...CALL, 'parameters.*': TEMPLATE }),
  mcp: under('mcpCalls.*', { ...CALL, 'toolArguments.*': TEMPLATE }),
  snippet: { name: ['snippet', 'defines'] },
};

const cache = new WeakMap<Document, readonly Slot[]>();

export function slotsOf(document: Document): readonly Slot[] {
  let slots = cache.get(document);
  if (!slots) cache.set(document, (slots = findSlots(document)));
  return slots;
}

function findSlots({ kind, file, content }: Document): Slot[] {
  const slots: Slot[] = [];
  const root = { file, path: [] };

  function collect(places: Places = {}, value: unknown, source: Source): void {
    for (const [pattern, [kind, role = 'uses']] of Object.entries(places)) {
      visit(value, pattern.split('.'), source.path, (text, path) => {
        if (typeof text === 'string') slots.push({ kind, role, text, source: { file, path } });
      });
    }
  }
  function collectCondition({ type, configs, conditions }: ConditionContent, source: Source): void {
    collect(CONDITIONS[type], configs, inside(source, 'configs'));
    conditions.forEach((child, at) => collectCondition(child, inside(source, 'conditions', at)));
  }

  collect(PLACES[kind], content, root);
  if (kind === 'rules') {
    visit(content, ['behaviorGroups', '*', 'behaviorRules', '*', 'conditions', '*'], [], (condition, path) =>
      collectCondition(condition as ConditionContent, { file, path }),
    );
  }
  if (kind === 'outputs') {
    visit(
      content as Content<'outputs'>,
      ['outputSet', '*', 'outputs', '*', 'valueAlternatives', '*'],
      [],
      (item, path) => {
        if (isRecord(item) && typeof item.type === 'string') collect(ITEMS[item.type], item, { file, path });
      },
    );
  }
  return slots;
}

function visit(
  value: unknown,
  pattern: readonly string[],
  path: JsonPath,
  found: (value: unknown, path: JsonPath) => void,
  depth = 0,
): void {
  const key = pattern[depth];
  if (key === undefined) return found(value, path);
  const enter = (child: unknown, name: string | number): void =>
    visit(child, pattern, [...path, name], found, depth + 1);
  if (Array.isArray(value)) {
    if (key === '*') value.forEach(enter);
  } else if (isRecord(value)) {
    for (const name of key === '*' ? Object.keys(value) : [key])
      if (value[name] != null) enter(value[name], name);
  }
}

function under(prefix: string, places: Places): Places {
  return Object.fromEntries(Object.entries(places).map(([pattern, slot]) => [`${prefix}.${pattern}`, slot]));
}
