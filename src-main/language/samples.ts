// Data shaped like what a template will meet, for completion to walk through. Null stands for "could be anything".
import { CONVERSATION_LOG } from '#main/engine/templates/members/conversation-log';
import { listMocks } from '#main/network/mocks';
import { comparableUrl } from '#main/network/url-pattern';
import type { Mention } from '#main/outline/mentions';
import { contextValues, type Memory, type TurnFields } from '#shared/conversation/memory';
import { kindOf } from '#shared/documents/kinds';
import { valueIn } from '#shared/documents/places';
import { repliesOf } from '#shared/documents/mocks';
import { LazyMap } from '#shared/values/lazy-map';
import { toMap, toValue, type Value, type ValueMap } from '#shared/values/value';
import { RESERVED } from './glossary';
import { isDefinition, repliesIn } from './names';
import type { Workspace } from './workspace';

export type Sample = Value | typeof CONVERSATION_LOG;

const METADATA = toValue({
  finishReason: '',
  warning: '',
  tokenUsage: { inputTokens: 0, outputTokens: 0, totalTokens: 0 },
});

const MOST_TURNS_SEARCHED = 50;

export function sampleRoots(
  workspace: Workspace,
  memory: Memory | undefined,
): { roots: Map<string, Sample>; replies: ValueMap } {
  const names = workspace.names();
  const written = ({ source: { file, path } }: Mention, field = path.at(-1) ?? ''): Value => {
    const value = valueIn(workspace.document(file)?.content, [...path.slice(0, -1), field]);
    return value === undefined ? null : toValue(value);
  };
  const defined = (
    kind: keyof typeof names,
    sample: (definition: Mention) => Value,
    isWanted: (definition: Mention) => boolean = () => true,
  ): LazyMap => {
    const values = new LazyMap();
    for (const [name, words] of names[kind]) {
      const definition = words.find((word) => isDefinition(word) && isWanted(word));
      if (definition) values.defer(name, () => sample(definition));
    }
    return values;
  };

  const properties = defined(
    'property',
    (word) => written(word, 'valueObject') ?? written(word, 'valueList'),
  );
  for (const name of RESERVED.property?.keys() ?? []) properties.set(name, '');
  for (const [name, { value, scope }] of memory?.properties ?? [])
    properties.set(name, scope === 'secret' ? '' : value);

  const replies = defined(
    'reply',
    (word) => savedReply(memory, word.name) ?? mockedReply(workspace, word),
    ({ source }) => kindOf(source.file) === 'http',
  );
  const metadata = defined(
    'reply',
    () => METADATA,
    ({ source }) => source.path.at(-1) === 'responseMetadataObjectName',
  );
  const results = workspace
    .documents()
    .filter(({ kind }) => kind === 'mcp')
    .flatMap(repliesIn);
  const context = contextValues(memory?.history?.turn.context ?? new Map());
  const turn = new Map<string, Value>(
    Object.entries({
      input: '',
      expressions: '',
      intents: [''],
      actions: [''],
      properties,
      httpCalls: replies,
      output: [toMap({ type: '', text: '' })],
      quickReplies: [toMap({ value: '', expressions: '' })],
      context,
      mcpCalls: new Map(results.map((name) => [name, null])),
      langchain: metadata,
      hitlDecision: '',
      hitlDecisionNote: '',
    } satisfies Required<TurnFields>),
  );
  const roots = new Map<string, Sample>([
    ['properties', properties],
    ['memory', new Map<string, Value>(Object.entries({ current: turn, last: turn, past: [turn] }))],
    ['context', context],
    ['vars', defined('variable', (word) => written(word))],
    ['snippets', defined('snippet', (word) => written(word, 'content'))],
    ['userInfo', toMap({ userId: '' })],
    ['conversationInfo', toMap({ conversationId: '', agentId: '', agentVersion: '' })],
    ['conversationLog', CONVERSATION_LOG],
  ]);
  return { roots, replies };
}

function savedReply(memory: Memory | undefined, name: string): Value | undefined {
  let history = memory?.history;
  for (let turns = 0; history && turns < MOST_TURNS_SEARCHED; turns++, history = history.earlier) {
    const reply = history.turn.fields.httpCalls?.get(name);
    if (reply !== undefined) return reply;
  }
  return undefined;
}

/** The body of the mock that would answer the call, whatever its templates come to. */
function mockedReply(workspace: Workspace, { source: { file, path } }: Mention): Value {
  if (path.at(-1) !== 'responseObjectName') return null;
  const textAt = (...keys: (string | number)[]): string => {
    const value = valueIn(workspace.document(file)?.content, keys);
    return typeof value === 'string' ? value : '';
  };
  const request = [...path.slice(0, -1), 'request'];
  const method = textAt(...request, 'method').toUpperCase() || 'GET';
  const route = textAt(...request, 'path');
  const url = (route.startsWith('http') ? '' : textAt('targetServerUrl')) + route;
  const [fixedPart = ''] = route.split(/[{?]/);

  const mocks = listMocks(workspace.project.documents('mocks')).filter(
    ({ route }) => route.status < 300 && [method, '*'].includes(route.method?.toUpperCase() ?? '*'),
  );
  const mock =
    mocks.find(({ matchesUrl }) => matchesUrl(comparableUrl(url))) ??
    mocks.find(({ route }) => fixedPart.length > 1 && route.url.includes(fixedPart));
  return toValue(mock && repliesOf(mock.route)[0]?.body);
}
