import fc from 'fast-check';
import { expect, it } from 'vitest';
import { hideFromImporter, replaceThymeleaf } from './thymeleaf';

const imported = (text: string): unknown => JSON.parse(replaceThymeleaf(JSON.stringify(text)) ?? 'null');

it.each([
  ['[[${x}]] and [(${list[0].length})]', '{x} and {list[0].length}'],
  ['[[${n - 1}]]', '{n - 1}'],
  ['[(${#json.serialize(x)})] [[${#encoder.base64(x)}]]', '{json:serialize(x)} {encoder:base64(x)}'],
  ['[[${#strings.toUpperCase(x)}]]', '{x.toUpperCase()}'],
  ['[(${#strings.substring(x, 0, 2)})]', '{x.substring(0, 2)}'],
  ['[[${#strings.toUpperCase(#strings.substring(x, 1))}]]', '{x.substring(1).toUpperCase()}'],
  ['[(${#strings.toUpperCase(#strings.substring(x, 1))})]', '{x.toUpperCase(1.substring())}'],
  ["[[${a + '!'}]] [[${n + 1}]]", '{a}! {n}{1}'],
  ["[[${n > 5 ? 'a' : 'b'}]]", "{n > 5 ? 'a' : 'b'}"],
  ['see #json.org', 'see json:org'],
  ['{"sum":"1+2","who":"[[${x}]]"}', '{"sum":"1+2","who":"{x}"}'],
  ['{#if a}{#for b in c}x[/][/][/]', '{#if a}{#for b in c}x{/for}{/if}[/]'],
])('turns %s into %s, as the server does', (written, result) => {
  expect(imported(written)).toBe(result);
});

it.each(['[# th:if="${x}"]yes[/]', '[[${x})]', '[[${}]]', '{name} ${x}'])('leaves %s alone', (written) => {
  expect(imported(written)).toBe(written);
});

it.each(["[[${a + ' + ' + b}]]", "[['[[${'+'x'+'}]]']]"])('gives up on %s, as the server does', (written) => {
  expect(replaceThymeleaf(JSON.stringify(written))).toBeUndefined();
});

it('finds nothing in hidden JSON, which still reads the same', () => {
  const pieces = [
    '[[${',
    '[(${',
    '}]]',
    '})]',
    '#strings.f(',
    '#json.',
    ')',
    '{#if',
    '[/]',
    '${eddivault:',
    ...`x+'"\\[`,
  ];
  const text = fc.array(fc.constantFrom(...pieces)).map((parts) => parts.join(''));
  fc.assert(
    fc.property(fc.array(fc.dictionary(text, text)), (data) => {
      const hidden = hideFromImporter(JSON.stringify(data));
      expect(replaceThymeleaf(hidden)).toBe(hidden);
      expect(hidden).not.toContain('${eddivault:');
      expect(JSON.parse(hidden)).toEqual(data);
    }),
  );
});
