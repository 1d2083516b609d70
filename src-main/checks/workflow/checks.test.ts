import {
  botOf,
  call,
  input,
  outputs,
  parser,
  rule,
  rules,
  setter,
  testMistakes,
  when,
} from '../../../test-support/mistakes';

const listening = rules(rule('a', input('*')));
const reading = (valuePath: string) => rules(rule('b', when('dynamicvaluematcher', { valuePath })));
const saving = call('*', { saveResponse: true, responseObjectName: 'menu' });

testMistakes([
  {
    code: 'rules-before-parser',
    about: 'for this turn',
    wrong: botOf(listening, parser()),
    text: '"eddi://ai.labs.rules"',
    hasFix: true,
    right: [botOf(rules(rule('a', input('*', 'lastStep'))), parser())],
  },
  {
    code: 'no-parser',
    about: 'with an inputmatcher',
    wrong: botOf(listening),
    text: '"eddi://ai.labs.rules"',
    right: [botOf(rules(rule('a')))],
  },
  {
    code: 'step-before-rules',
    about: 'an output',
    wrong: botOf(parser(), outputs('a'), listening),
    text: '"eddi://ai.labs.output"',
    hasFix: true,
    right: [botOf(parser(), outputs('CONVERSATION_START'), listening)],
  },
  {
    code: 'step-before-rules',
    about: 'a call between rule steps',
    wrong: botOf(parser(), listening, call('b'), reading('x')),
    text: '"eddi://ai.labs.httpcalls"',
    right: [botOf(parser(), listening, call('a'), reading('x'))],
  },
  {
    code: 'step-before-rules',
    about: 'a property',
    wrong: botOf(parser(), setter('a', 'n'), listening),
    text: '"eddi://ai.labs.property"',
    hasFix: true,
    right: [botOf(parser(), setter('*', 'n'), listening)],
  },
  {
    code: 'read-too-early',
    about: 'a reply',
    wrong: botOf(reading('memory.current.httpCalls.menu.dishes'), saving),
    text: 'memory.current.httpCalls.menu',
    right: [
      botOf(saving, reading('memory.current.httpCalls.menu.dishes')),
      botOf(reading('memory.last.httpCalls.menu'), saving),
    ],
  },
  {
    code: 'read-too-early',
    about: 'a property of one turn',
    wrong: botOf(reading('properties.n'), setter('*', 'n', 'step')),
    text: 'properties.n',
    right: [botOf(reading('properties.n'), setter('*', 'n'))],
  },
  {
    code: 'hyphen-in-path',
    about: 'the first part is a name',
    wrong: botOf(setter('*', 'word'), reading('properties.word-colour')),
    text: '-',
    right: [botOf(setter('*', 'word-colour'), reading('properties.word-colour'))],
  },
]);
