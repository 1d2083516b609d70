import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { renderTemplate } from '#main/engine/templates/render';
import { parseTemplate } from '#main/engine/templates/syntax/parse';
import { toMap } from '#shared/values/value';
import { encodedForUrl } from '#main/engine/http/url';
import { emptyTurn } from '../../../../test-support/bot';
import { TEXT, traitsOfValue, WHOLE, type Traits } from '../expressions/traits';
import { writePieces } from './pieces';
import { translateTemplate, type Setting } from './translate';

const PROPERTIES = new Map<string, Traits>([
  ['count', WHOLE],
  ['city', traitsOfValue('Oslo')],
  ['firm', traitsOfValue('A & B')],
  ['typed', TEXT],
  ['length', { ...WHOLE, isStoredAsText: true }],
]);

const DATA = toMap({
  properties: { count: 7, city: 'Oslo', firm: 'A & B', typed: '12', length: '9' },
  path: 'my docs/a.txt',
  items: ['a', null, '<'],
  n: 2,
});

function translate(template: string, setting: Partial<Setting> = {}) {
  const doubts: string[] = [];
  const scope = {
    properties: PROPERTIES,
    locals: new Map(),
    doubt: (_: string, message: string) => doubts.push(message),
  };
  const { pieces, isComplete } = translateTemplate(template, { scope, escapeHtml: true, ...setting });
  return { qute: writePieces(pieces, 1), isComplete, doubts };
}

function render(qute: string, data = DATA): string {
  const result = renderTemplate(emptyTurn(), qute, { file: 'outputs/a.json', path: [] }, data);
  return result.ok ? result.text : `failed: ${result.error}`;
}

describe('a rewrite', () => {
  it.each([
    ['[[${properties.count}]]', '{properties.count}'],
    ['[[${properties.city}]]', '{properties.city}'],
    ['[[${properties.firm}]]', "{properties.firm.replace('&','&amp;')}"],
    ['[[${properties.typed.length()}]]', "{properties.typed.length().or('')}"],
    ['[[${conversationInfo.botId}]]', '{conversationInfo.agentId}'],
    ["[['a < b' + ${properties.count}]]", 'a &lt; b{properties.count}'],
  ])('of %s has no safeguard that its value cannot need', (template, qute) => {
    expect(translate(template).qute).toBe(qute);
  });

  it('escapes nothing when told not to', () => {
    expect(translate("[[${x}]] [['<' + ${properties.firm}]]", { escapeHtml: false }).qute).toBe(
      "{x.or('')} <{properties.firm}",
    );
  });

  it.each([
    ["[(${#strings.toUpperCase(n > 1 ? properties.city : 'none')})]", 'OSLO'],
    ["[(${#strings.length(#strings.substringBefore(path, '/')) + 1})]", '8'],
    ["[(${#strings.capitalize(#strings.substringAfter(path, '/'))})]", 'A.txt'],
    ['[(${#strings.abbreviate(nothing, 5)})]|[(${#strings.isEmpty(nothing)})]', '|true'],
    ["[(${'Hi ' + nothing})]", 'Hi null'],
    ['[(${properties.typed} + 1)] [(${properties.city} + 1)] [(${path} + 1)]', '13 Oslo1 my docs/a.txt1'],
    ['[(${properties.length + 1})] [(${properties.length < properties.count + 3})]', '10 true'],
    ['[(${-n})] [(${!(n > 1 && n < 5)})]', '-2 false'],
    ["[(${properties.city.replace('s', '\\'\"')})] [(|it's ${n}|)]", "O'\"lo it's 2"],
    ['[(${#numbers.formatDecimal(n, 2, 1)})]', '02.0'],
    ['[# th:each="i : ${items}"][[${i}]];[/]', 'a;;&lt;;'],
    ['[# th:each="i : ${#numbers.sequence(1, n)}"][[${i}]][/]', '12'],
    ["[# th:with=\"a=${n > 1 ? 'x' : 'y'}, b=${a + '!'}\"][(${b})][/]", 'x!'],
    [
      '[#th:block th:switch="${n}"][# th:case="1"]a[/][# th:case="${n}"]b[/][# th:case="*"]c[/][/th:block]',
      'b',
    ],
  ])('of %s says what Thymeleaf would', (template, text) => {
    expect(render(translate(template).qute)).toBe(text);
  });

  it.each([
    ['/[(${path})]', '/my%20docs/a.txt'],
    ["/[(${#strings.replace(path, ' ', '-')})]", '/my-docs/a.txt'],
    ["/[(${#strings.substringAfter(path, '/')})]", '/a.txt'],
    ['/[(${#encoder.base64Url(path)})]', '/bXkgZG9jcy9hLnR4dA=='],
    ['/[[${n + 1}]]/[[${items.size()}]]', '/3/3'],
  ])('of the URL %s works on values as they were before encoding', (template, url) => {
    expect(render(translate(template, { isUrl: true }).qute, encodedForUrl(DATA))).toBe(url);
  });
});

describe('what has no rewrite', () => {
  it.each([
    ['[[${n * 2}]]', 'cannot multiply'],
    ['[[${n + 0.5}]]', 'decimals'],
    ['[[${#dates.createNow()}]]', 'nothing like #dates.createNow'],
    ['[[${path.hashCode()}]]', 'no method hashCode'],
    ['[[${n +}]]', 'cannot be read'],
    ['[# th:if="${n}"]a', 'never closed'],
    ['[# th:if="${n > 1 && is}"]a[/]', 'takes the name is for an operator'],
    ['[# th:insert="a" /]', 'nothing like th:insert'],
    [`[[\${${'('.repeat(300)}n${')'.repeat(300)}}]]`, 'nested too deeply'],
    [`[[\${n${'.a'.repeat(20_000)}}]]`, 'too long'],
    [`[[\${${'#strings.abbreviate('.repeat(40)}path${', 9)'.repeat(40)}}]]`, 'too long'],
  ])('stays as text, with the reason, beside what has one (%#)', (template, reason) => {
    const { qute, isComplete, doubts } = translate(`[[\${n}]] ${template}`);
    expect(render(qute)).toBe(`2 ${template}`);
    expect({ isComplete, doubts }).toEqual({ isComplete: false, doubts: [expect.stringContaining(reason)] });
  });

  it('includes blocks beyond the nesting limit', () => {
    expect(translate('[# th:if="${n}"]'.repeat(5000) + '[/]'.repeat(5000)).isComplete).toBe(false);
  });
});

describe('any text', () => {
  const joined = (...words: string[]) =>
    fc.array(fc.constantFrom(...words), { maxLength: 12 }).map((all) => all.join(''));

  const { expression } = fc.letrec<{ expression: string }>((tie) => ({
    expression: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(
        'n',
        'path',
        'items',
        'properties.typed',
        'properties.count',
        '1',
        '2.5',
        "'a'",
        "'}'",
        `'\\'"'`,
        "''",
        'null',
        'true',
      ),
      fc
        .tuple(
          fc.constantFrom(
            '(A + B)',
            '(A - B)',
            '(A > B)',
            '(A == B)',
            '(A && B)',
            '(A || !B)',
            '(A ? B : n)',
            '(A)[B]',
            '(A).name',
            '(A).contains(B)',
            '#strings.capitalize(A)',
            '#strings.substringAfter(A, B)',
            '#strings.listJoin(A, B)',
            '#json.serialize(A)',
          ),
          tie('expression'),
          tie('expression'),
        )
        .map(([pattern, one, other]) => pattern.replace(/\b[AB]\b/g, (name) => (name === 'A' ? one : other))),
    ),
  }));

  it('becomes a template that parses', () => {
    const soup = joined(
      '[[',
      ']]',
      '[(',
      ')]',
      '${',
      '}',
      '{',
      "'",
      '|',
      '\\',
      '[# th:if="',
      '"]',
      '[/]',
      'n',
      '+',
      ' ',
      '\n',
    );
    const formed = expression.chain((code) =>
      fc.constantFrom(`[[\${${code}}]]`, `[# th:unless="\${${code}}"]a[/]`),
    );
    fc.assert(
      fc.property(fc.oneof(soup, formed), fc.boolean(), (text, isUrl) => {
        expect(parseTemplate(translate(`[[\${n}]]${text}`, { isUrl }).qute).fault).toBeUndefined();
      }),
      { numRuns: 200 },
    );
  });

  it('comes out as it went in, however often it is rendered', () => {
    const text = joined('{', '}', '\\', '|', '!', '#', 'a', '1', ' ', '\n');
    fc.assert(
      fc.property(text, fc.option(text), fc.integer({ min: 1, max: 3 }), (before, after, passes) => {
        let result = writePieces(after === null ? [before] : [before, { code: 'n' }, after], passes);
        for (let pass = 0; pass < passes; pass++) result = render(result);
        expect(result).toBe(after === null ? before : `${before}2${after}`);
      }),
      { numRuns: 200 },
    );
  });
});
