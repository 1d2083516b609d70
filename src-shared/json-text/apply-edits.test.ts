import fc from 'fast-check';
import { expect, it } from 'vitest';
import type { JsonPath } from '#shared/problems/source';
import { readJson } from '#shared/values/read-json';
import { applyEditsToText } from './apply-edits';
import { createDraft } from './draft';
import type { Edit } from './edit';

const at = (...path: JsonPath): Edit['source'] => ({ file: 'a.json', path });
const read = (text: string): unknown => readJson(text, { lenient: true }).value;

const RULES = `// top
{
  "ruleGroups": [
    {
      "rules": [
        // about a
        { "name": "a", "x": 1.50 }, // after a
        {
          "name": "b\\u00e9 c", /* kept */
          "id": 12345678901234567890
        }
      ]
    }
  ],
  "spare": []
}
`;
const rule = (...rest: JsonPath): Edit['source'] => at('behaviorGroups', 0, 'behaviorRules', ...rest);

it('replaces a part of a text, and keeps its escapes and the other names of its parents', () => {
  const source = { ...rule(1, 'name'), span: { start: 3, end: 4 } };
  expect(applyEditsToText(RULES, [{ kind: 'set', source, value: '"d"' }])).toBe(
    RULES.replace(' c"', ' \\"d\\""'),
  );
});

it('moves an item with its comments, and back to the same bytes', () => {
  const moved = applyEditsToText(RULES, [{ kind: 'move', source: rule(0), to: rule(1).path }]);
  expect(moved).toContain('},\n        // about a\n        { "name": "a", "x": 1.50 } // after a\n      ]');
  expect(applyEditsToText(moved, [{ kind: 'move', source: rule(1), to: rule(0).path }])).toBe(RULES);
});

it('indents an item that moves to another depth', () => {
  expect(applyEditsToText(RULES, [{ kind: 'move', source: rule(1), to: ['spare', 0] }])).toContain(
    '"spare": [\n    {\n      "name": "b\\u00e9 c", /* kept */\n      "id": 12345678901234567890\n    }\n  ]',
  );
});

it('copies a value with its comments and spelling, at any depth', () => {
  const draft = createDraft(RULES, readJson(RULES, { lenient: true }).value!);
  const copy = draft.copy(rule(1).path);
  expect(copy?.text).toBe('{\n  "name": "b\\u00e9 c", /* kept */\n  "id": 12345678901234567890\n}');
  expect(applyEditsToText(RULES, [{ kind: 'set', source: rule(1), value: copy }])).toBe(RULES);
});

it('renames a key in place', () => {
  const expected = RULES.replace('"x"', '"y"');
  expect(applyEditsToText(RULES, [{ kind: 'rename-key', source: rule(0, 'x'), key: 'y' }])).toBe(expected);
  const source = { ...rule(0, 'x'), isKey: true };
  expect(applyEditsToText(RULES, [{ kind: 'set', source, value: 'y' }])).toBe(expected);
});

it.each<[Edit, string]>([
  [{ kind: 'rename-key', source: rule(0, 'x'), key: 'name' }, 'a field "name" already'],
  [{ kind: 'move', source: rule(0), to: rule(0, 'inner', 0).path }, 'into itself'],
  [{ kind: 'move', source: rule(7), to: ['spare', 0] }, 'no longer in the file'],
  [{ kind: 'insert', source: rule(0, 'name', 0), value: 1 }, 'must be a list'],
])('refuses %j', (edit, message) => {
  expect(() => applyEditsToText(RULES, [edit])).toThrow(message);
});

it('keeps the identity of values that an edit does not touch', () => {
  const before = { a: [{ x: 1 }, { x: 2 }] };
  const draft = createDraft(JSON.stringify(before), before);
  draft.apply({ kind: 'set', source: at('a', 0, 'x'), value: 3 });
  expect((draft.value() as typeof before).a[1]).toBe(before.a[1]);
});

it('makes ten thousand edits to one file', () => {
  const words = Array.from({ length: 10_000 }, (_, index) => ({ word: `old${index}` }));
  const edits = words.map((_, index): Edit => ({
    kind: 'set',
    source: at(index, 'word'),
    value: `new${index}`,
  }));
  const text = JSON.stringify(words, null, 2);
  expect(applyEditsToText(text, edits)).toBe(text.replaceAll('old', 'new'));
});

const TOKENS =
  '{ "a" : [ 1.50 , "]" , { "z" : 1e3 } ] , "b" : [ 3 , ] , "c" : [ ] , "d" : { "k" : 0 } }'.split(' ');
const texts = fc
  .array(fc.constantFrom('', ' ', '\n', '\r\n\t', ' // #"],\n', '/* #, */', '\n /* #\n// */ '), {
    minLength: TOKENS.length,
    maxLength: TOKENS.length,
  })
  .map((gaps) => TOKENS.map((token, index) => token + gaps[index]!.replace('#', `#${index}#`)).join(''));

it('changes only the bytes of the value that is set', () => {
  fc.assert(
    fc.property(texts, fc.string(), (text, value) => {
      expect(applyEditsToText(text, [{ kind: 'set', source: at('a', 2, 'z'), value }])).toBe(
        text.replace('1e3', () => JSON.stringify(value)),
      );
    }),
  );
});

it('does what a run of edits says, and loses no comment', () => {
  const list = fc.constantFrom('a', 'b', 'c');
  const step = fc.tuple(fc.constantFrom('insert', 'move', 'remove', 'field'), list, fc.nat(), list, fc.nat());
  fc.assert(
    fc.property(texts, fc.array(step), (text, steps) => {
      const expected = read(text) as Record<'a' | 'b' | 'c', unknown[]> & { d: Record<string, unknown> };
      const edits = steps.flatMap(([kind, from, first, to, second]): Edit[] => {
        const index = first % expected[from].length;
        if (kind === 'field') {
          if (first % 2) delete expected.d.k;
          else expected.d.k = [to];
          return [{ kind: 'set', source: at('d', 'k'), value: expected.d.k }];
        }
        if (kind === 'insert') {
          const position = second % (expected[to].length + 1);
          expected[to].splice(position, 0, from);
          return [{ kind, source: at(to, position), value: from }];
        }
        const item = expected[from][index];
        // Comments inside a value go with it.
        if (item === undefined || (kind === 'remove' && Object.hasOwn(Object(item), 'z'))) return [];
        expected[from].splice(index, 1);
        if (kind === 'remove') return [{ kind, source: at(from, index) }];
        const position = second % (expected[to].length + 1);
        expected[to].splice(position, 0, item);
        return [{ kind, source: at(from, index), to: [to, position] }];
      });

      const draft = createDraft(text, readJson(text, { lenient: true }).value!);
      edits.forEach((edit) => draft.apply(edit));
      expect(read(draft.text())).toEqual(expected);
      expect(draft.value()).toEqual(expected);
      expect(draft.text()).toContain('1e3');
      expect(draft.text().match(/#\d+#/g)?.sort()).toEqual(text.match(/#\d+#/g)?.sort());
    }),
  );
});
