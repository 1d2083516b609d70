import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import type { JsonPath } from '#shared/problems/source';
import { replaceScalars, readYaml } from './scalars';

const at = (...path: JsonPath) => ({ file: 'tests/a.yaml', path });

it.each([
  ['a: old # note\r\nb: old\r\n', 'a: new # note\r\nb: old\r\n'],
  ["a:   'old'", "a:   'new'"],
  ['{ a: "\\x6fld" }', '{ a: "new" }'],
  ['a: >- # note\n  old\nb: 1\n', 'a: "new" # note\nb: 1\n'],
  ['b: &name old\na: *name', 'b: &name new\na: *name'],
  ['b: &base { a: old }\n<<: *base', 'b: &base { a: new }\n<<: *base'],
])('changes one text and no other byte of %j', (before, after) => {
  expect(replaceScalars(before, [{ kind: 'set', source: at('a'), value: 'new' }])).toBe(after);
});

it('writes any text so that it reads back, as a key or a value in each style', () => {
  const text = `# top\nplain: x # one\nlist: [x, 'x', "x"]\nmap: { x: 1 }\n`;
  const awkward = fc.constantFrom('null', '1.0', 'a: b', 'a #b', '- a', '*a', 'a:', '<<');
  fc.assert(
    fc.property(fc.oneof(fc.string(), awkward), (value) => {
      fc.pre(value !== 'x');
      const edited = replaceScalars(text, [
        ...[at('plain'), at('list', 0), at('list', 1), at('list', 2)].map(
          (source) => ({ kind: 'set', source, value }) as const,
        ),
        { kind: 'rename-key', source: at('map', 'x'), key: value },
      ]);
      expect(parse(edited)).toEqual({ plain: value, list: [value, value, value], map: { [value]: 1 } });
      expect(edited).toMatch(/^# top\n.* # one\n/);
    }),
  );
});

it('refuses to give a map the same key twice', () => {
  expect(() => replaceScalars('a: 1\nb: 2', [{ kind: 'rename-key', source: at('a'), key: 'b' }])).toThrow(
    'tests/a.yaml has both "a" and "b"',
  );
});

it.each(['a: [', 'a: *nowhere'])('takes %j for broken', (text) => {
  expect(readYaml(text).isValid).toBe(false);
});
