import {
  botOf,
  dictionary,
  extension,
  input,
  parser,
  rule,
  rules,
  step,
  testMistakes,
  when,
} from '../../test-support/mistakes';

const code = 'unknown-field';
const file = (folder: string, content: object) => ({ [`${folder}/a.json`]: content });
const item = (fields: object) =>
  file('outputs', { outputSet: [{ action: 'a', outputs: [{ valueAlternatives: [fields] }] }] });
const nested = (condition: object) => botOf(rules(rule('a', when('negation', {}, condition))));
const correcting = (config: object) => botOf(parser(extension('corrections.levenshtein', config)));

testMistakes([
  {
    code,
    about: 'an old name for steps',
    wrong: file('workflows', { packageExtensions: [] }),
    text: '"packageExtensions"',
    hasFix: true,
    right: [file('workflows', { workflowExtensions: [] })],
  },
  {
    code,
    about: 'no fix that would overwrite',
    wrong: file('workflows', { packageExtensions: [], workflowExtensions: [] }),
    text: '"packageExtensions"',
    right: [file('workflows', { id: null })],
  },
  {
    code,
    about: 'a dictionary entry',
    wrong: file('dictionaries', { words: [{ word: 'a', expression: 'b' }] }),
    text: '"expression"',
    hasFix: true,
    right: [file('dictionaries', { words: [{ word: 'a', exp: 'b' }] })],
  },
  {
    code,
    about: 'a nested condition’s setting',
    wrong: nested(when('dynamicvaluematcher', { equal: 'a' })),
    text: '"equal"',
    hasFix: true,
    right: [nested(when('sizematcher', { equal: '1' }))],
  },
  {
    code,
    about: 'a list of the parser',
    wrong: botOf({ ...parser(), extensions: { normalizers: [] } }),
    text: '"normalizers"',
    hasFix: true,
    right: [botOf(parser(dictionary({})))],
  },
  {
    code,
    about: 'a correction’s setting',
    wrong: correcting({ distanse: 1 }),
    text: '"distanse"',
    hasFix: true,
    right: [correcting({ distance: 1 })],
  },
  {
    code,
    about: 'a step’s setting',
    wrong: botOf(step('rules', 'rules', {}, { appendAction: false })),
    text: '"appendAction"',
    hasFix: true,
    right: [botOf(step('llm', 'llm', { tasks: [] }, { any: 1 }))],
  },
  {
    code,
    about: 'an output item',
    wrong: item({ type: 'image', url: 'a' }),
    text: '"url"',
    hasFix: true,
    right: [item({ type: 'other', url: 'a' })],
  },
  {
    code,
    about: 'a mock',
    wrong: file('mocks', { routes: [{ url: '*', delayMs: 1 }] }),
    text: '"delayMs"',
    right: [file('mocks', { routes: [{ url: '*', body: { delayMs: 1 } }] })],
  },
  {
    code: 'unused-file',
    about: 'beside an agent',
    wrong: { ...botOf(rules(rule('a', input('*')))), ...file('rules', {}) },
    text: '{',
    right: [file('rules', {}), { ...botOf(), ...file('mocks', {}) }],
  },
]);
