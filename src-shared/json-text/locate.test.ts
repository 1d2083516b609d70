import fc from 'fast-check';
import { expect, it } from 'vitest';
import type { JsonPath } from '#shared/problems/source';
import { createLocator } from './locate';

function textAt(text: string, path: JsonPath): string {
  const { line, column, endLine, endColumn } = createLocator('a.json', text).atPath(path);
  const lines = text.split(/\r\n?|\n/).slice(line - 1, endLine);
  lines.push(lines.pop()!.slice(0, endColumn - 1));
  return lines.join('\n').slice(column - 1);
}

it('finds any value, whatever the layout and line ends', () => {
  fc.assert(
    fc.property(fc.jsonValue(), fc.string(), fc.constantFrom('\n', '\r\n', '\r'), (value, key, end) => {
      const text = `// 😀\n${JSON.stringify({ [key]: [0, value] }, null, '\t')}`.replaceAll('\n', end);
      expect(JSON.stringify(JSON.parse(textAt(text, [key, 1])))).toBe(JSON.stringify(value));
    }),
  );
});

it.each<[string, string, JsonPath, string]>([
  ['another name', '{"ruleGroups": [{"rules": [7]}]}', ['behaviorGroups', 0, 'behaviorRules', 0], '7'],
  ['the last of two keys', '{"a": 1, "a": 2}', ['a'], '2'],
  ['the last of two names', '{"expressions": 1, "exp": 2, "exps": null}', ['expressions'], '2'],
  ['the nearest parent', '{"a": [{"b": 1}]}', ['a', 0, 'c', 3], '{"b": 1}'],
  ['what is left in a broken text', '{"a": 1 "b": [2', ['b', 0], '2'],
])('finds %s', (_, text, path, expected) => {
  expect(textAt(text, path)).toBe(expected);
});
