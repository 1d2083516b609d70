// How a store takes a document in and gives it back. Both are stricter and more wordy than a project's files.
import { ALIASES, isRecord } from '#shared/documents/fields';
import { KINDS, type Kind } from '#shared/documents/kinds';
import { validate } from '#shared/documents/validate';
import { Refusal } from '#shared/problems/refusal';
import type { JsonPath } from '#shared/problems/source';
import { readJson } from '#shared/values/read-json';
import { isList, isMap, toMap, type Value, type ValueMap } from '#shared/values/value';
import { writeJson } from '#shared/values/write-json';

const USUAL_NAMES = new Map<string, string>(
  Object.entries(ALIASES).flatMap(([name, aliases]) => aliases.map((alias) => [alias, name] as const)),
);

/** Refuses a document of the wrong shape, or with a field that the server does not know. */
export function requireStorable(kind: Kind, content: Value): void {
  const sent = readJson(writeJson(content)).value;
  const { value, findings } = validate(KINDS[kind].schema, sent, { file: '', path: [] });
  // A rule set's conditions and strategies are plain texts to the store, and are read only at deployment.
  const faults = findings.filter(
    ({ source: { path } }) => !(kind === 'rules' && path.some(isReadAtDeployment)),
  );
  if (faults.length > 0) throw new Refusal('invalid', faults.map(({ message }) => message).join(' '));

  const unknown = value === undefined || kind === 'snippet' ? undefined : firstDropped(sent, value, []);
  if (unknown)
    throw new Refusal(
      'invalid',
      `The field ${unknown.join('.')} is unknown. Remove it, or correct its name.`,
    );
}

function isReadAtDeployment(key: string | number): boolean {
  return key === 'type' || key === 'configs' || key === 'executionStrategy';
}

/** A schema drops just the fields that it does not know. */
function firstDropped(sent: unknown, read: unknown, path: JsonPath): JsonPath | undefined {
  if (Array.isArray(sent) && Array.isArray(read)) {
    return sent.map((item, at) => firstDropped(item, read[at], [...path, at])).find(Boolean);
  }
  if (!isRecord(sent) || !isRecord(read)) return undefined;
  for (const [key, item] of Object.entries(sent)) {
    const name = Object.hasOwn(read, key) ? key : (USUAL_NAMES.get(key) ?? key);
    const dropped =
      item !== null && !Object.hasOwn(read, name)
        ? [...path, key]
        : firstDropped(item, read[name], [...path, key]);
    if (dropped) return dropped;
  }
  return undefined;
}

/** For an object and those inside it: the server's name for a field, and what it fills in. */
interface Form {
  readonly names?: Readonly<Record<string, string>>;
  readonly defaults?: object | ((object: ValueMap) => object);
  /** By field. That of a list is for its items. */
  readonly inner?: Readonly<Record<string, Form>>;
}

const renamed = (name: keyof typeof ALIASES): Record<string, string> =>
  Object.fromEntries(ALIASES[name].map((alias) => [alias, name]));

const ENTRY: Form = { names: renamed('expressions') };
const INSTRUCTION: Form = {
  defaults: {
    scope: 'conversation',
    fromObjectPath: '',
    toObjectPath: '',
    convertToObject: false,
    override: true,
    runOnValidationError: false,
  },
};
const LOOP: Form = { defaults: { iterationObjectName: 'obj', templateFilterExpression: '' } };
const RETRY: Form = {
  defaults: { maxRetries: 3, exponentialBackoffDelayInMillis: 1000, retryOnHttpCodes: [502, 503] },
  inner: { responseValuePathMatchers: { defaults: { trueIfNoMatch: false } } },
};
const CALL: Form = {
  defaults: { saveResponse: false, fireAndForget: false, isBatchCalls: false },
  inner: {
    request: {
      defaults: { path: '', headers: {}, queryParams: {}, method: 'GET', contentType: '', body: '' },
    },
    preRequest: {
      defaults: { delayBeforeExecutingInMillis: 0 },
      inner: { propertyInstructions: INSTRUCTION, batchRequests: LOOP },
    },
    postResponse: {
      names: renamed('retryApiCallInstruction'),
      inner: {
        propertyInstructions: INSTRUCTION,
        outputBuildInstructions: LOOP,
        qrBuildInstructions: LOOP,
        retryApiCallInstruction: RETRY,
      },
    },
  },
};
const DELAYED_ITEMS: readonly unknown[] = ['text', 'agentFace', 'applicationLink'];
const ITEM: Form = { defaults: (item) => (DELAYED_ITEMS.includes(item.get('type')) ? { delay: 0 } : {}) };

const FORMS: Partial<Record<Kind, Form>> = {
  agent: {
    names: renamed('workflows'),
    defaults: {
      workflows: [],
      channels: [],
      a2aEnabled: false,
      a2aSkills: [],
      capabilities: [],
      enableMemoryTools: false,
    },
    inner: { capabilities: { defaults: { attributes: {}, confidence: 'medium' } } },
  },
  workflow: {
    names: renamed('workflowSteps'),
    defaults: { workflowSteps: [] },
    inner: { workflowSteps: { defaults: { extensions: {}, config: {} } } },
  },
  dictionary: {
    defaults: { words: [], regExs: [], phrases: [] },
    inner: { words: { ...ENTRY, defaults: { frequency: 0 } }, regExs: ENTRY, phrases: ENTRY },
  },
  rules: {
    names: renamed('behaviorGroups'),
    defaults: { behaviorGroups: [] },
    inner: {
      behaviorGroups: {
        names: { behaviorRules: 'rules' },
        defaults: { rules: [] },
        inner: { rules: { defaults: { name: '', actions: [], conditions: [] } } },
      },
    },
  },
  properties: {
    defaults: { setOnActions: [] },
    inner: {
      setOnActions: { defaults: { actions: [], setProperties: [] }, inner: { setProperties: INSTRUCTION } },
    },
  },
  http: { names: renamed('httpCalls'), inner: { httpCalls: CALL } },
  outputs: {
    defaults: { outputSet: [] },
    inner: {
      outputSet: {
        defaults: { timesOccurred: 0, outputs: [], quickReplies: [] },
        inner: { outputs: { defaults: { valueAlternatives: [] }, inner: { valueAlternatives: ITEM } } },
      },
    },
  },
  snippet: { defaults: { templateEnabled: true } },
};

/** A document as a store gives it back: defaults filled in, nulls left out, and each field under one name. */
export function toServerForm(kind: Kind, content: Value): Value {
  return fill(content, FORMS[kind]);
}

function fill(value: Value, form: Form | undefined): Value {
  if (!form) return value;
  if (isList(value)) return value.map((item) => fill(item, form));
  if (!isMap(value)) return value;
  const { names = {}, defaults = {}, inner = {} } = form;
  const filled = toMap(typeof defaults === 'function' ? (defaults(value) as object) : defaults);
  for (const [key, item] of value) {
    const name = Object.hasOwn(names, key) ? (names[key] ?? key) : key;
    if (item !== null) filled.set(name, fill(item, Object.hasOwn(inner, name) ? inner[name] : undefined));
  }
  return filled;
}
