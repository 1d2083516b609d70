import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parse, stringify } from 'yaml';
import { applyEditsToText } from '#shared/json-text/apply-edits';
import type { Edit } from '#shared/json-text/edit';
import type { JsonPath, Source } from '#shared/problems/source';
import { applyEditsToYaml } from './apply-edits';
import { parseYaml } from './parse';

const SHOP = `# The shop
topics:
  default:   # read last
    # Asked most
    - { ask: [hours, "when open"], answer: At nine. }  # since May

    - ask: price
      answer: |
        Two euros.
  ordering: []
fallback: 'Sorry.'
`;

const at = (...path: JsonPath): Source => ({ file: 'shop.yaml', path });
const DEFAULT = ['topics', 'default'];

it.each<[string, Edit, string, string]>([
  ['keeps the quotes of a text', { kind: 'set', source: at('fallback'), value: 'Eh?' }, "'Sorry.'", "'Eh?'"],
  [
    'quotes what would not stay text',
    { kind: 'set', source: at(...DEFAULT, 0, 'answer'), value: 'Nine, {sharp}' },
    'At nine.',
    '"Nine, {sharp}"',
  ],
  [
    'changes a part of a text',
    { kind: 'set', source: { ...at(...DEFAULT, 0, 'answer'), span: { start: 3, end: 7 } }, value: 'ten' },
    'nine',
    'ten',
  ],
  [
    'adds a field in brackets',
    { kind: 'set', source: at(...DEFAULT, 0, 'activate'), value: 'ordering' },
    'nine. }',
    'nine., activate: ordering }',
  ],
  [
    'adds a field to a block',
    { kind: 'set', source: at(...DEFAULT, 1, 'buttons'), value: ['Buy'] },
    'euros.\n',
    'euros.\n      buttons: [Buy]\n',
  ],
  [
    'inserts above a comment, in the style of the neighbour',
    { kind: 'insert', source: at(...DEFAULT, 0), value: { ask: 'hi', answer: 'Hello' } },
    '    # Asked',
    '    - { ask: hi, answer: Hello }\n    # Asked',
  ],
  [
    'opens an empty list',
    { kind: 'insert', source: at('topics', 'ordering', 0), value: { ask: 'no' } },
    ' []',
    '\n    - { ask: no }',
  ],
  [
    'removes the first field of an item',
    { kind: 'remove', source: at(...DEFAULT, 1, 'ask') },
    'ask: price\n      ',
    '',
  ],
  [
    'renames a key',
    { kind: 'rename-key', source: at('topics', 'ordering'), key: 'buying' },
    'ordering',
    'buying',
  ],
])('%s', (_, edit, before, after) => {
  expect(applyEditsToYaml(SHOP, [edit])).toBe(SHOP.replace(before, after));
  for (const lineEnd of ['\r\n', '\r'])
    expect(applyEditsToYaml(SHOP.replaceAll('\n', lineEnd), [edit])).toBe(
      SHOP.replace(before, after).replaceAll('\n', lineEnd),
    );
});

it('moves an item with its comments', () => {
  const item = '    # Asked most\n    - { ask: [hours, "when open"], answer: At nine. }  # since May\n';
  const edit: Edit = { kind: 'move', source: at(...DEFAULT, 0), to: ['topics', 'ordering', 0] };
  expect(applyEditsToYaml(SHOP, [edit])).toBe(SHOP.replace(item, '').replace(' []\n', `\n${item}`));
});

it('begins a file that has only a comment', () => {
  expect(
    applyEditsToYaml('# New', [{ kind: 'insert', source: at(...DEFAULT, 0), value: { ask: 'hi' } }]),
  ).toBe('# New\ntopics:\n  default:\n    - { ask: hi }\n');
});

it('refuses broken text, a way through an alias, and a key that is taken', () => {
  expect(() => applyEditsToYaml('a: [', [{ kind: 'remove', source: at('a') }])).toThrow('is not valid YAML');
  expect(() => applyEditsToYaml('a: &x [1]\nb: *x', [{ kind: 'remove', source: at('b', 0) }])).toThrow(
    'a copy of &x',
  );
  expect(() =>
    applyEditsToYaml(SHOP, [{ kind: 'rename-key', source: at('topics'), key: 'fallback' }]),
  ).toThrow('has both');
});

it('locates keys, values and parts of texts, or else what is around them', () => {
  const { locator } = parseYaml('shop.yaml', SHOP);
  expect(locator.atPath(DEFAULT, { isKey: true })).toMatchObject({ line: 3, column: 3, endColumn: 10 });
  expect(locator.atPath([...DEFAULT, 0, 'ask', 1], { span: { start: 5, end: 9 } })).toMatchObject({
    line: 5,
    column: 28,
    endColumn: 32,
  });
  expect(locator.atPath([...DEFAULT, 1, 'image'])).toMatchObject({ line: 7, column: 7, endLine: 9 });
});

function pathsIn(value: unknown, path: JsonPath = []): JsonPath[] {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([name, item]) => {
    const own = [...path, Array.isArray(value) ? Number(name) : name];
    return [own, ...pathsIn(item, own)];
  });
}

it('means what the same edit means in JSON, whatever the layout', () => {
  const key = fc.constantFrom('a', 'b', 'c d', 'e: f');
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(fc.string({ maxLength: 6 }), fc.constantFrom(null, 7, true, 'one\ntwo', '# no', '- x')),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(key, tie('value'), { maxKeys: 3, noNullPrototype: true }),
    ),
  }));
  const layout = fc.record({
    indentSeq: fc.boolean(),
    indent: fc.constantFrom(2, 4),
    collectionStyle: fc.constantFrom('any' as const, 'flow' as const),
    nullStr: fc.constantFrom('null', '~'),
  });
  fc.assert(
    fc.property(
      fc.array(value, { minLength: 1, maxLength: 3 }),
      value,
      layout,
      fc.nat(),
      fc.nat(),
      (list, added, options, place, choice) => {
        const data = { list, other: [1] };
        const paths = pathsIn(data);
        const source = at(...(paths[place % paths.length] ?? []));
        const inList: Edit[] = [
          { kind: 'insert', source, value: added },
          { kind: 'move', source, to: ['other', 0] },
          { kind: 'move', source, to: [...source.path.slice(0, -1), 0] },
        ];
        const inMap: Edit[] = [
          { kind: 'rename-key', source, key: 'new, name' },
          { kind: 'set', source: at(...source.path.slice(0, -1), 'x', 'y'), value: added },
        ];
        const edits: Edit[] = [
          { kind: 'set', source, value: added },
          { kind: 'remove', source },
          ...(typeof source.path.at(-1) === 'number' ? inList : inMap),
        ];
        const edit = edits[choice % edits.length] as Edit;
        const inJson = { ...edit, source: { ...edit.source, file: 'shop.json' } };
        expect(parse(applyEditsToYaml(stringify(data, options), [edit]))).toEqual(
          JSON.parse(applyEditsToText(JSON.stringify(data), [inJson])),
        );
      },
    ),
    { numRuns: 200 },
  );
});
