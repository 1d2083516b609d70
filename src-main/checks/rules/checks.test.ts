import {
  action,
  botOf,
  call,
  dictionary,
  extension,
  group,
  input,
  outputs,
  parser,
  rule,
  rules,
  setter,
  step,
  testMistakes,
  when,
  type Step,
} from '../../../test-support/mistakes';

const drinks = parser(
  dictionary({ tea: 'drink(tea)', coffee: 'drink(coffee)', large: 'size(large)' }),
  extension('dictionaries.integer'),
);
const bot = (...list: object[]) => botOf(drinks, rules(...list), outputs('a b'));
const testing = (condition: object, ...steps: Step[]) => botOf(drinks, rules(rule('a', condition)), ...steps);
const grouped = (...behaviorGroups: object[]) =>
  botOf(drinks, step('rules', 'rules', { behaviorGroups }), outputs('a b'));
const [tea, coffee] = [input('drink(tea)'), input('drink(coffee)')];
const value = (valuePath: string, rest?: object) =>
  testing(when('dynamicvaluematcher', { valuePath, ...rest }));
const size = (bounds: object) => testing(when('sizematcher', { valuePath: 'properties.n', ...bounds }));
const context = (objectKeyPath: string, objectValue?: string) =>
  testing(when('contextmatcher', { contextKey: 'k', contextType: 'object', objectKeyPath, objectValue }));
const deployed = (configs: object) => testing(when('deploymentContext', configs));
const depends = (reference: string) => when('dependency', { reference });
const counts = (behaviorRuleName: string) => when('occurrence', { behaviorRuleName, minTimesOccurred: 1 });
const joined = (operator?: string) => when('connector', { operator }, tea, coffee);
const replacing = (...list: object[]) =>
  step('rules', 'rules', { appendActions: false, behaviorGroups: [group(...list)] });
const asActions = step('rules', 'rules', {}, { expressionsAsActions: 'true' });
const building = (quickReplyExpressions: string) =>
  call('a', { postResponse: { qrBuildInstructions: [{ quickReplyExpressions }] } });
const twoSteps = (first: object[], condition: object) =>
  botOf(drinks, rules(...first), rules(rule('c', condition)));

testMistakes([
  {
    code: 'unreachable-rule',
    about: 'after an unconditional rule',
    wrong: bot(rule('a'), rule('b', tea)),
    text: '"B"',
    hasFix: true,
    right: [
      grouped({ ...group(rule('a'), rule('b', tea)), executionStrategy: 'executeAll' }),
      bot(rule('a', depends('C')), rule('b'), rule('c', tea)),
    ],
  },
  {
    code: 'unreachable-rule',
    about: 'after a wider rule',
    wrong: bot(rule('a', input('drink(*)')), rule('b', action('a', 'lastStep'), tea)),
    text: '"B"',
    hasFix: true,
    right: [
      bot(rule('b', tea), rule('a', input('drink(*)'))),
      bot(rule('a', input('drink(*)', 'never')), rule('b', input('drink(tea)', 'never'))),
      bot(rule('a', input('*')), rule('b', input('empty'))),
    ],
  },
  {
    code: 'unreachable-rule',
    about: 'after its twin',
    wrong: bot(rule('a', tea), rule('b', tea)),
    text: '"B"',
    right: [bot(rule('a', tea, coffee), rule('b', tea))],
  },
  {
    code: 'fallback-at-start',
    about: 'nothing stops it',
    wrong: bot(rule('a', tea), rule('fallback')),
    text: '"FALLBACK"',
    hasFix: true,
    right: [
      bot(rule('a', action('CONVERSATION_START')), rule('b', tea), rule('fallback')),
      bot(rule('a', tea), rule('menu')),
    ],
  },
  {
    code: 'fallback-always-fires',
    about: 'in its own group',
    wrong: grouped(group(rule('a', tea)), group(rule('not_understood'))),
    text: '"NOT_UNDERSTOOD"',
    right: [grouped(group(rule('a', tea)), group(rule('count_turn')))],
  },
  {
    code: 'no-fallback',
    about: 'gibberish gets nothing',
    wrong: bot(rule('a', tea), rule('b', action('a', 'lastStep'))),
    text: '"behaviorGroups"',
    right: [
      bot(rule('a', tea), rule('b', input('unknown(*)'))),
      bot(rule('a', tea), rule('b', when('negation', {}, tea))),
      botOf(drinks, rules(rule('a', tea)), asActions, outputs('a unknown')),
    ],
  },
  {
    code: 'comma-as-choice',
    about: 'expressions of one kind',
    wrong: testing(input('drink(tea), drink(coffee)')),
    text: '"drink(tea), drink(coffee)"',
    hasFix: true,
    right: ['size(large), drink(tea)', 'integer(1), integer(2)', 'drink(*), drink(*)'].map((text) =>
      testing(input(text)),
    ),
  },
  {
    code: 'comma-as-choice',
    about: 'buttons',
    wrong: testing(input('yes, no'), outputs('a', [{ value: 'Yes' }, { value: 'No' }])),
    text: '"yes, no"',
    hasFix: true,
    right: [testing(input('yes, no'), outputs('a', [{ value: 'Both', expressions: 'yes, no' }]))],
  },
  {
    code: 'comma-as-choice',
    about: 'actions',
    wrong: twoSteps([rule('a', tea), rule('b', coffee)], action('a, b')),
    text: '"a, b"',
    hasFix: true,
    right: [twoSteps([rule('a b', tea)], action('a, b'))],
  },
  {
    code: 'wildcard-in-action',
    about: 'a prefix',
    wrong: testing(action('ask_*', 'lastStep')),
    text: 'ask_*',
    right: [testing(tea, setter('*', 'n'))],
  },
  {
    code: 'argument-count',
    about: 'a bare name',
    wrong: testing(input('size(large), drink')),
    text: 'drink',
    hasFix: true,
    right: [testing(input('drink(*)')), testing(input('unknown(*, *)'))],
  },
  {
    code: 'unproduced-expression',
    about: 'a slip',
    wrong: testing(input('drink(cofee)')),
    text: 'drink(cofee)',
    hasFix: true,
    right: ['integer(05)', 'empty', '*', 'unknown(hi)'].map((text) => testing(input(text))),
  },
  {
    code: 'unproduced-expression',
    about: 'beside quick replies',
    wrong: testing(input('pick(7)'), building('order({obj.id})')),
    text: 'pick(7)',
    right: [
      testing(input('pick(7)'), building('pick({obj.id})')),
      testing(input('no_thanks'), outputs('a', [{ value: 'No, thanks' }])),
    ],
  },
  {
    code: 'filtered-expression',
    about: 'includeUnknown',
    wrong: botOf({ ...drinks, config: { includeUnknown: false } }, rules(rule('a', input('unknown(*)')))),
    text: 'unknown(*)',
    right: [testing(input('unknown(*)'))],
  },
  {
    code: 'unproduced-action',
    about: 'in a matcher',
    wrong: twoSteps([rule('greet', tea)], action('gret', 'lastStep')),
    text: 'gret',
    right: [
      botOf(drinks, asActions, rules(rule('a', action('drink')))),
      testing(action('empty')),
      testing(action('task_failed_ai.labs.httpcalls', 'lastStep')),
    ],
    hasFix: true,
  },
  {
    code: 'unproduced-action',
    about: 'in a call',
    wrong: testing(tea, call('fetch')),
    text: '"fetch"',
    right: [testing(tea, call('a')), testing(tea, call('fetch'), step('llm', 'llm', {}))],
  },
  {
    code: 'action-without-effect',
    about: 'a slip',
    wrong: botOf(drinks, rules(rule('greeet', tea)), outputs('greet')),
    text: '"greeet"',
    hasFix: true,
    right: [
      testing(tea, call('*')),
      testing(action('a', 'never')),
      testing(tea, step('llm', 'llm', { tasks: [{ actions: ['a'] }] })),
      testing(tea, outputs('b', [], '{memory.current.actions}')),
    ],
  },
  {
    code: 'action-without-effect',
    about: 'no guess at another number',
    wrong: botOf(drinks, rules(rule('answer_12', tea)), outputs('answer_13')),
    text: '"answer_12"',
    right: [testing(tea, outputs('a'))],
  },
  {
    code: 'action-too-late',
    about: 'of the same step',
    wrong: bot(rule('a', tea), rule('b', action('a'))),
    text: 'a',
    right: [bot(rule('a', tea), rule('b', action('a', 'lastStep'))), twoSteps([rule('a', tea)], action('a'))],
  },
  {
    code: 'misspelt-reserved-action',
    about: 'words swapped',
    wrong: bot(rule('a END_CONVERSATION', tea)),
    text: '"END_CONVERSATION"',
    hasFix: true,
    right: [
      bot(rule('a CONVERSATION_END', tea)),
      botOf(rules(rule('end_conversation')), outputs('end_conversation')),
    ],
  },
  {
    code: 'misspelt-reserved-action',
    about: 'lower case',
    wrong: testing(action('conversation_start')),
    text: 'conversation_start',
    hasFix: true,
    right: [testing(action('CONVERSATION_START'))],
  },
  {
    code: 'stop-before-farewell',
    about: 'an output waits',
    wrong: bot(rule('a STOP_CONVERSATION', tea)),
    text: '"STOP_CONVERSATION"',
    hasFix: true,
    right: [bot(rule('STOP_CONVERSATION', tea))],
  },
  {
    code: 'erased-by-step',
    about: 'the end',
    wrong: botOf(drinks, rules(rule('CONVERSATION_END', tea)), replacing(rule('a'))),
    text: 'false',
    right: [botOf(drinks, rules(rule('b', tea)), replacing(rule('a')))],
  },
  {
    code: 'erased-by-step',
    about: 'a count',
    wrong: botOf(drinks, rules(rule('b', tea)), replacing(rule('a', counts('B')))),
    text: 'false',
    right: [botOf(drinks, replacing(rule('b', tea), rule('a', counts('B'))))],
  },
  {
    code: 'erased-by-step',
    about: 'the start',
    wrong: botOf(replacing(rule('a')), outputs('CONVERSATION_START')),
    text: 'false',
    right: [botOf(drinks, replacing(rule('a', tea)), outputs('CONVERSATION_START'))],
  },
  {
    code: 'unknown-operator',
    about: 'and',
    wrong: testing(joined('and')),
    text: '"and"',
    hasFix: true,
    right: [testing(joined('or')), testing(joined())],
  },
  {
    code: 'negation-of-several',
    about: 'two inputs',
    wrong: testing(when('negation', {}, tea, coffee)),
    text: '"negation"',
    hasFix: true,
    right: [testing(when('negation', {}, tea, action('a', 'lastStep')))],
  },
  {
    code: 'ignored-conditions',
    about: 'in a matcher',
    wrong: testing(when('inputmatcher', { expressions: '*' }, tea)),
    text: '"conditions"',
    right: [testing(joined('OR'))],
  },
  {
    code: 'duplicate-rule-name',
    about: 'in one set',
    wrong: bot(rule('a', tea), rule('a', coffee)),
    text: '"A"',
    right: [bot({ conditions: [tea] }, { conditions: [coffee] })],
  },
  {
    code: 'duplicate-rule-name',
    about: 'counted across sets',
    wrong: twoSteps([rule('c', tea)], counts('C')),
    text: '"C"',
    right: [twoSteps([rule('c', tea)], coffee)],
  },
  {
    code: 'unknown-rule',
    about: 'a dependency on another set',
    wrong: twoSteps([rule('a', tea)], depends('A')),
    text: '"A"',
    right: [bot(rule('b', depends('A')), rule('a', tea))],
  },
  {
    code: 'unknown-rule',
    about: 'an occurrence',
    wrong: twoSteps([rule('a', tea)], counts('a')),
    text: '"a"',
    hasFix: true,
    right: [twoSteps([rule('a', tea)], counts('A'))],
  },
  {
    code: 'unknown-rule',
    about: 'one that never fires',
    wrong: twoSteps([rule('a'), rule('b', tea)], counts('B')),
    text: '"B"',
    right: [twoSteps([rule('b', tea), rule('a')], counts('B'))],
  },
  {
    code: 'dependency-circle',
    about: 'not the way into it',
    wrong: bot(rule('a', depends('B')), rule('b', tea, depends('B'))),
    text: '"B"',
    right: [bot(rule('a', depends('B'), depends('C')), rule('b', depends('C')), rule('c', tea))],
  },
  {
    code: 'bare-connector',
    about: 'depended on',
    wrong: bot(rule('a', depends('B')), rule('b', joined())),
    text: '"connector"',
    hasFix: true,
    right: [testing(joined())],
  },
  {
    code: 'impossible-bounds',
    about: 'a size',
    wrong: size({ min: '3', max: '2' }),
    text: '"3"',
    right: [size({ min: '3', max: '-1' }), size({ min: 2, max: 2 })],
  },
  {
    code: 'size-without-bounds',
    about: 'all off',
    wrong: size({ min: '-1' }),
    text: '"sizematcher"',
    right: [size({ equal: '0' })],
  },
  {
    code: 'blank-equals',
    about: 'alone',
    wrong: value('properties.a', { equals: '' }),
    text: '""',
    right: [value('properties.a', { equals: '', contains: 'x' })],
  },
  {
    code: 'bad-value-path',
    about: 'braces',
    wrong: value('{properties.a}'),
    text: '{properties.a}',
    hasFix: true,
    right: [value("properties.a+'{b}'")],
  },
  {
    code: 'bad-value-path',
    about: 'a method',
    wrong: value('properties.a.size()'),
    text: '.size()',
    right: [value('properties.pizza.size')],
  },
  {
    code: 'bad-value-path',
    about: 'a comparison',
    wrong: value('properties.a >= 3'),
    text: '>=',
    hasFix: true,
    right: [value('properties.a + 3')],
  },
  {
    code: 'bad-value-path',
    about: 'two operators',
    wrong: value('properties.a+1+1'),
    text: '+1',
    right: [value('context.x-y-z'), value('properties.a+-1')],
  },
  {
    code: 'bad-value-path',
    about: 'valueString',
    wrong: value('properties.a.valueString'),
    text: '.valueString',
    hasFix: true,
    right: [value('context.a.valueString')],
  },
  {
    code: 'filter-without-value',
    about: 'a filter',
    wrong: context('a[?(@.n > 1)]'),
    text: '"a[?(@.n > 1)]"',
    right: [context('a[?(@.n > 1)]', '[]')],
  },
  {
    code: 'malformed-json-path',
    about: 'an open bracket',
    wrong: context('a['),
    text: '"a["',
    right: [context('a[0]')],
  },
  {
    code: 'tag-never-matches',
    about: 'any tag',
    wrong: deployed({ tagMatches: 'beta' }),
    text: '"beta"',
    right: [deployed({ tagMatches: '' })],
  },
  {
    code: 'deployment-setting',
    about: 'production',
    wrong: deployed({ when: 'Production' }),
    text: '"Production"',
    right: [deployed({ when: 'development' })],
  },
]);
