import { parserStep } from '../../../test-support/documents';
import { describeMistakes, mistakes, STEPS, type Parts } from '../../../test-support/reply-mistakes';

const { rules, property, output, templating } = STEPS;
const INPUT = 'memory.current.input';
const CATCH = 'CATCH_ANY_INPUT_AS_PROPERTY';
const count = { name: 'n', fromObjectPath: 'properties.n+1' };
const counting = (instruction: object, actions: string[], emitted: string[]): Parts => ({
  setters: [{ actions, setProperties: [instruction] }],
  rules: [{ actions: emitted }],
});
const append = { name: 'n', valueString: '{properties.n}!' };
const answering = (asked: string): Parts => ({
  sets: [{ name: 'x', valueString: '{properties.user_input}' }],
  rules: [
    {
      actions: ['go'],
      conditions: [{ type: 'actionmatcher', configs: { actions: asked, occurrence: 'lastStep' } }],
    },
    { actions: ['ask', CATCH] },
  ],
});
const ordering = (expressions: string, steps = [rules, property]): Parts => ({
  sets: [{ name: 'x', fromObjectPath: 'properties.dish' }],
  rules: [{ actions: ['go'], conditions: [{ type: 'inputmatcher', configs: { expressions } }] }],
  steps: [parserStep(), ...steps],
  files: {
    'dictionaries/main.json': { words: [{ word: 'soup', expressions: 'order(soup), property(dish(soup))' }] },
  },
});
const mocked = (temp: number): Parts => ({
  sets: [{ name: 'x', fromObjectPath: 'memory.current.httpCalls.r.temp' }],
  calls: [{ saveResponse: true, responseObjectName: 'r' }],
  files: { 'mocks/main.json': { routes: [{ url: 'https://api.example.com*', body: { temp } }] } },
});
const greeting = { says: '{properties.x}', sets: [{ name: 'x', valueInt: 1 }] };

// prettier-ignore
describeMistakes(
  mistakes((fields: object) => ({ sets: [{ name: 'x', ...fields }] }), [
    ['property-without-name', '{ "valueInt": 1 }', { name: undefined, valueInt: 1 }, { name: '', valueInt: 1 }],
    ['property-without-value', '{ "name": "x" }', {}, { valueBoolean: false }],
    ['property-empty-value', '""', { valueString: '' }, { valueString: '', valueInt: 0 }, '{! empty !}'],
    ['property-several-values', '"valueString"', { valueString: 'a', valueInt: 1 }, { valueString: '', fromObjectPath: 'a' }, '"x", "valueInt"'],
    ['property-template-in-value', `"{${INPUT}}"`, { valueObject: { a: [`{${INPUT}}`] } }, { valueList: ['{wink}'] }],
    ['property-target-path', '"properties.a.b"', { toObjectPath: 'properties.a.b' }, { toObjectPath: 'properties.a.b', fromObjectPath: 'a' }],
    ['property-target-path', '"properties.a"', { toObjectPath: 'properties.a', fromObjectPath: 'a' }, { toObjectPath: 'properties.a[0]', fromObjectPath: 'a' }, '"name": "a"'],
    ['property-long-term-decimal', '"longTerm"', { valueFloat: 1.5, scope: 'longTerm' }, { valueFloat: 1.5 }],
    ['secret-in-the-clear', '"secret"', { fromObjectPath: 'context.key', scope: 'secret' }, { valueString: '{context.key}', scope: 'secret' }],
    ['secret-shared-by-users', '"secret"', { valueString: `{${INPUT}}`, scope: 'secret' }, { name: 'x{userInfo.userId}', valueString: `{${INPUT}}`, scope: 'secret' }],
    ['property-idle-field', '"visibility"', { visibility: 'self' }, { visibility: 'global' }, '"x" }'],
    ['property-idle-field', '"convertToObject"', { convertToObject: true }, { convertToObject: false }, '"x" }'],
    ['property-idle-field', '"httpCodeValidator"', { httpCodeValidator: { runOnHttpCode: [200] } }, { httpCodeValidator: {} }, '"x" }'],
  ]),
  mistakes((fromObjectPath: string) => ({ sets: [{ name: 'x', fromObjectPath }, { name: 'list', valueList: [] }] }), [
    ['property-path', '"{context.a}"', '{context.a}', "context.a+'{'", '"context.a"'],
    ['property-path', '"properties.list.size"', 'properties.list.size', 'context.shirt.size', `"valueString": "{properties.list.size.or('')}"`],
    ['property-path', '"context.a.trim()"', 'context.a.trim()', "context.a+'b(c)'", `"valueString": "{context.a.trim().or('')}"`],
    ['property-path', '"context.a+1+1"', 'context.a+1+1', "context.first-name + ' + '", '"fromObjectPath": "properties.x_part1+1"'],
    ['property-path', '"context.a * 2"', 'context.a * 2', 'context.a - 2'],
    ['property-path', '"context.a[0][1]"', 'context.a[0][1]', 'context.a[0].b[1]', `"valueString": "{context.a[0].get(1).or('')}"`],
    ['wrong-accessor', 'properties.a.valueInt', 'properties.a.valueInt+1', 'properties.a.value', '"properties.a+1"'],
    ['property-path-renders-input', `"${INPUT}"`, INPUT, 'memory.current.actions', `"valueString": "{${INPUT} ?: ''}"`],
    ['property-path-decimal', '"context.a+0.5"', 'context.a+0.5', 'context.a+5'],
  ]),
  mistakes((fields: object) => ({
    steps: [rules, { ...property, config: { setOnActions: [{ actions: 'go', setProperties: [{ name: 'x', ...fields }] }] } }],
  }), [
    ['property-inline-field', '"valueFloat"', { valueFloat: 1.5 }, { valueInt: 1 }],
    ['property-inline-field', '"valueInt"', { valueInt: '1' }, { valueString: 1 }],
    ['property-inline-field', '"toObjectPath"', { fromObjectPath: 'a', toObjectPath: 'b.c' }, { fromObjectPath: 'a', toObjectPath: '' }],
    ['template-decimal', '1.5', { valueString: '{a ?: 1.5}' }, { valueString: '1.5' }, '1.5d'],
  ]),
  mistakes((parts: Parts) => parts, [
    ['counter-never-started', '"properties.n+1"', { sets: [count] }, { sets: [{ name: 'n', valueInt: 0 }, count] }],
    ['counter-is-text', '"properties.n+1"', { sets: [{ name: 'n', valueString: '0' }, count] }, { sets: [{ name: 'n', valueInt: 0 }, count] }],
    ['counter-runs-repeatedly', '"properties.n+1"', counting(count, ['*'], ['go', 'on']), counting(count, ['*'], ['go'])],
    ['counter-runs-repeatedly', '"{properties.n}!"', counting(append, ['go', 'on'], ['go', 'on']), counting(append, ['go', 'off'], ['go', 'on'])],
    ['property-read-too-early', '"{properties.user_input}"', answering('ask'), answering('go')],
    ['property-read-too-early', '"properties.dish"', ordering('order(*)'), ordering('confirm')],
    ['property-step-missing', 'dish', ordering('order(*)', [rules]), ordering('property(*)', [rules]), 'ai.labs.property'],
    ['property-step-missing', `"${CATCH}"`, { ...answering('ask'), steps: [rules] }, answering('ask'), 'ai.labs.property'],
    ['property-set-too-late', 'properties.x', { ...greeting, steps: [rules, output, templating, property] }, { ...greeting, steps: [rules, output, property, templating] }],
    ['property-path-decimal', '"memory.current.httpCalls.r.temp"', mocked(20.5), mocked(20), '"valueString": "{memory.current.httpCalls.r.temp}"'],
  ]),
);
