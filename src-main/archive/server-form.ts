// A document as a server gives it back, which is more wordy than a project's files.
import { ALIASES } from '#shared/documents/fields';
import type { Kind } from '#shared/documents/kinds';
import { Decimal, isList, isMap, toMap, type Value, type ValueMap } from '#shared/values/value';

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
  schedule: {
    defaults: (schedule) => ({
      ...(schedule.has('heartbeatIntervalSeconds')
        ? { triggerType: 'HEARTBEAT', conversationStrategy: 'persistent', message: 'heartbeat' }
        : { triggerType: 'CRON', conversationStrategy: 'new' }),
      maxCostPerFire: new Decimal(-1),
      allowSelfScheduling: false,
    }),
  },
  group: { defaults: { members: [], maxRounds: 2, recordDissents: false } },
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
