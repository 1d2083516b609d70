import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import type { Edit } from '#shared/json-text/edit';
import type { JsonPath } from '#shared/problems/source';
import { applyEditsToYaml } from '#shared/yaml-text/apply-edits';
import { valueAt } from '../kit/values';
import { findLists } from './folding';
import { dialoguesFormat } from './format';

const ITEMS = [
  ['- { ask: help, answer: 1.50 } # beside'],
  ['# above', '- ask: [a, "b: c"]', '  answer: yes'],
  [
    '',
    '- ask:',
    '    - one',
    '    - two',
    '  answer: |',
    '    - no item',
    '',
    '    # no comment',
    '  buttons: [x]',
  ],
  ['- ask: long', '  answer: "folded', '    over lines"'],
];
const topic = fc.array(fc.constantFrom(...ITEMS), { minLength: 1, maxLength: 7 });
const file = fc
  .tuple(topic, topic, fc.constantFrom('  ', '    '), fc.constantFrom('\n', '\r\n'), fc.boolean())
  .map(([first, second, indent, lineEnd, hasEnd]) => {
    const lines = (items: string[][]): string[] => items.flat().map((line) => line && indent + line);
    const text = [
      ...['defer:', '  - busy', 'topics:', '  priority: # first', ...lines(first)],
      ...['  # between', '  default:', ...lines(second), ...(hasEnd ? ['fallback: Sorry', ''] : [])],
    ].join(lineEnd);
    return { text, lengths: { priority: first.length, default: second.length } };
  });
const place = fc.tuple(fc.constantFrom('priority' as const, 'default' as const), fc.nat());
const at = (...path: JsonPath): Edit['source'] => ({ file: 'dialogues/a.yaml', path });
const whole = (text: string): unknown => parse(text, { schema: 'failsafe' });

test('an edit of the folded text gives the same bytes and values as one of the whole', () => {
  fc.assert(
    fc.property(file, place, place, fc.nat(), ({ text, lengths }, [from, index], [to, position], choice) => {
      const source = at('topics', from, index % lengths[from]);
      const target = ['topics', to, position % (lengths[to] + (to === from ? 0 : 1))];
      const edits: Edit[] = [
        { kind: 'set', source: at(...source.path, 'answer'), value: 'new: {text}' },
        { kind: 'set', source: at(...source.path, 'image', 'url'), value: 'a.png' },
        { kind: 'remove', source },
        { kind: 'insert', source: at(...target), value: { ask: '', answer: '' } },
        { kind: 'move', source, to: target },
        { kind: 'rename-key', source: at('topics', from), key: 'other' },
        { kind: 'remove', source: at('topics', from) },
        { kind: 'set', source: at('topics', 'new'), value: [] },
        { kind: 'set', source: at('greeting'), value: 'Hello' },
      ];
      const edit = edits[choice % edits.length]!;
      const format = dialoguesFormat();
      const { value = null } = format.read(text);
      expect(findLists(text).map(({ items }) => items.length)).toEqual(Object.values(lengths));
      expect(value).toEqual(whole(text));

      const draft = format.draft(text, value);
      draft.apply(edit);
      expect(draft.text()).toBe(applyEditsToYaml(text, [edit]));
      expect(draft.value()).toEqual(whole(draft.text()));
    }),
    { numRuns: 150 },
  );
});

const SHOP = `topics:
  default:
    - { ask: [hours, open], answer: At nine. }
    - ask: price
      answer: Two.
fallback: Sorry
`;

test('dialogues that a change did not touch keep their identity', () => {
  const format = dialoguesFormat();
  const [before, after] = [SHOP, SHOP.replace('Two', 'Three')].map((text) => format.read(text).value);
  expect(valueAt(after, 'topics', 'default', 0)).toBe(valueAt(before, 'topics', 'default', 0));
  expect(valueAt(after, 'topics', 'default', 1, 'answer')).toBe('Three.');
});

test.each([
  ['open]', ['topics', 'default', 0, 'ask', 1]],
  ['ask: price', ['topics', 'default', 1]],
  ['Two', ['topics', 'default', 1, 'answer']],
  ['Sorry', ['fallback']],
])('finds the path of %s', (word, path) => {
  expect(dialoguesFormat().pathAt(SHOP, SHOP.indexOf(word))).toEqual(path);
});

test.each([
  'topics:\n  default:\n    - &first { ask: a, answer: b }\n    - *first\n',
  'topics:\n  default:\n    - ask: a\n      answer: |+\n        b\n\n    - ask: c\n',
  'topics: { default: [{ ask: a }] }\n',
])('reads whole what cannot be read in pieces: %j', (text) => {
  expect(dialoguesFormat().read(text).value).toEqual(whole(text));
});

test('a syntax error in one dialogue is told with its place', () => {
  const text = SHOP.replace('Two.', 'Two: three: four');
  expect(dialoguesFormat().read(text).fault?.offset).toBe(text.indexOf('Two'));
});
