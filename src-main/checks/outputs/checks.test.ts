import { step } from '../../../test-support/documents';
import { describeMistakes, entry, mistakes, STEPS, type Parts } from '../../../test-support/reply-mistakes';

const { rules, output, templating } = STEPS;
const INPUT = '{memory.current.input}';
const second = step('output', 'outputs/second.json');
const spoken = (lang: string, other?: string): Parts => ({
  steps: other ? [rules, output, second] : [rules, output],
  files: { 'outputs/main.json': { lang }, 'outputs/second.json': { lang: other } },
});
const twoSets = (lang: string): Parts => ({
  steps: [rules, output, second, templating],
  files: {
    'outputs/main.json': { lang: 'en', outputSet: [entry('go', INPUT)] },
    'outputs/second.json': { lang, outputSet: [entry('go', 'Bye')] },
  },
});
const matching = (contextType: string): Parts => ({
  rules: [
    {
      actions: ['go'],
      conditions: [
        {
          type: 'contextmatcher',
          configs: { contextKey: 'outputFormat', contextType, string: 'a', objectKeyPath: 'a' },
        },
      ],
    },
  ],
});
const HIDDEN = `{ "type": "text", "text": "${INPUT}" }`;

// prettier-ignore
describeMistakes(
  mistakes((item: unknown) => ({ entries: [entry('go', item)] }), [
    ['output-null-item', 'null', null, '', '"valueAlternatives": ['],
    ['output-without-text', '{ "type": "text" }', { type: 'text' }, { type: 'image' }],
    ['output-field-not-rendered', `"${INPUT}"`, { type: 'quickReply', value: INPUT }, { type: 'quickReply', value: '{wink}' }],
    ['output-field-not-rendered', `"${INPUT}"`, { type: 'inputField', subType: INPUT }, { type: 'inputField', label: INPUT }],
    ['output-field-not-rendered', `"${INPUT}"`, { type: 'button', buttonType: INPUT }, { type: 'button', label: INPUT }],
    ['output-field-not-rendered', `"${INPUT}"`, { type: 'button', onPress: { a: [INPUT] } }, { type: 'button', onPress: { a: INPUT } }],
    ['output-other-not-text', '3', { type: 'other', stars: 3 }, { type: 'other', stars: '3' }, '"stars": "3"'],
  ]),
  mistakes((entries: object[]) => ({ entries }), [
    ['output-field-not-rendered', `"${INPUT}"`, [{ action: 'go', quickReplies: [{ value: INPUT }] }], [entry('go', INPUT)]],
    ['output-never-triggered', '"Go"', [entry('Go', 'a')], [entry('CONVERSATION_START', 'a')], '"go"'],
    ['output-never-triggered', '"*"', [entry('*', 'a')], [entry('task_failed_ai.labs.httpcalls', 'a')]],
    ['output-count-gap', '2', [entry('go', 'a'), entry('go', 'b', { timesOccurred: 2 })], [entry('go', 'b', { timesOccurred: 1 }), entry('go', 'a')]],
    ['output-duplicate-entry', '"go"', [entry('go', 'a'), entry('go', 'b')], [entry('go', 'a'), { action: 'go', quickReplies: [{ value: 'b' }] }]],
    ['output-hidden-template', HIDDEN, [entry('go', INPUT), entry('go', 'b')], [entry('go', INPUT), entry('go', 'b', { timesOccurred: 1 })]],
  ]),
  mistakes((parts: Parts) => parts, [
    ['output-not-rendered', `"${INPUT}"`, { says: INPUT, steps: [rules, output] }, { says: '{wink}', steps: [rules, output] }, 'ai.labs.templating'],
    ['output-rendered-twice', '"eddi://ai.labs.templating"',
      { says: INPUT, steps: [rules, output, templating, templating] },
      { says: '{userInfo.userId}', steps: [rules, output, templating, templating] }],
    ['output-hidden-template', HIDDEN, twoSets('EN'), twoSets('de')],
    ['output-never-triggered', '"greeting"', { entries: [entry('greeting', 'a')] }, {
      entries: [entry('greeting', 'a')],
      steps: [{ ...rules, config: { uri: 'rules/main.json', expressionsAsActions: 'true' } }, output],
    }],
    ['output-empty-lang', '""', spoken(''), spoken('en'), '{'],
    ['output-lang-never-set', '"en"', spoken('en'), spoken('en', 'de')],
    ['context-taken-for-output', '"outputFormat"', matching('object'), matching('string')],
  ]),
);
