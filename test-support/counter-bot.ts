// A small bot with a bit of everything that a conversation has to remember.
import { parserStep, projectFiles, step } from './documents';

const WORDS = ['count', 'roll', 'fetch', 'pin', 'pause', 'bye'];
const EXTRA_ACTIONS: Record<string, string[]> = { pause: ['PAUSE_CONVERSATION'], bye: ['CONVERSATION_END'] };

export function saying(action: string, ...texts: string[]): object {
  return { action, outputs: [{ valueAlternatives: texts.map((text) => ({ type: 'text', text })) }] };
}

export function counterBot(server = 'https://api.example.test'): Record<string, unknown> {
  const steps = [
    parserStep(),
    step('rules', 'rules/main.json'),
    step('property', 'properties/main.json'),
    step('httpcalls', 'http/main.json'),
    step('output', 'outputs/main.json'),
    step('templating'),
  ];
  const behaviorRules = WORDS.map((word) => ({
    name: word,
    actions: [word, ...(EXTRA_ACTIONS[word] ?? [])],
    conditions: [{ type: 'inputmatcher', configs: { expressions: `do(${word})` } }],
  }));
  const counter = { name: 'count', scope: 'longTerm' };
  return projectFiles(steps, {
    'dictionaries/main.json': {
      words: WORDS.map((word) => ({ word, expressions: `do(${word})` })),
      regExs: [{ regEx: 'pin-\\w+', expressions: 'do(pin)' }],
    },
    'rules/main.json': { behaviorGroups: [{ behaviorRules }] },
    'properties/main.json': {
      setOnActions: [
        {
          actions: ['count'],
          setProperties: [
            { ...counter, valueInt: 0, override: false },
            { ...counter, fromObjectPath: 'properties.count+1' },
          ],
        },
        {
          actions: ['pin'],
          setProperties: [{ name: 'pin', valueString: '{memory.current.input}', scope: 'secret' }],
        },
      ],
    },
    'http/main.json': {
      targetServerUrl: server,
      httpCalls: [
        {
          name: 'fetch',
          actions: ['fetch'],
          saveResponse: true,
          responseObjectName: 'reply',
          request: { method: 'POST', path: '/things', headers: { 'X-Pin': "{properties.pin ?: 'none'}" } },
        },
      ],
    },
    'outputs/main.json': {
      outputSet: [
        {
          ...saying('CONVERSATION_START', 'Hello'),
          quickReplies: [{ value: 'Count', expressions: 'do(count)' }],
        },
        saying('count', 'Count {properties.count}'),
        saying('roll', ...'123456789'),
        saying('fetch', 'Got {memory.current.httpCalls.reply.price}'),
        saying('pause', 'Approved'),
        saying('bye', 'Bye'),
      ],
    },
  });
}

export const PRICE_MOCK = { 'mocks/api.json': '{"routes": [{"url": "*/things", "body": {"price": 20.0}}]}' };
