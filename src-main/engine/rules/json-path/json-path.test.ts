import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readValue } from '#shared/values/read-json';
import { toValue, type Value } from '#shared/values/value';
import { compileJsonPath } from './json-path';

const GUEST = readValue(`{
  "name": "Ines", "age": 34, "note": null,
  "home": {"city": "Porto", "links": ["a/b", "€"], "floor": null},
  "tips": [3, 1.5, null, "7"],
  "visits": [
    {"day": "mon", "spent": 8, "code": "8", "with": ["Bo", "Cy"]},
    {"day": "fri", "spent": 21.0, "with": [], "home": {"city": "Faro"}},
    {"day": "sun"}
  ]
}`).value as Value;

const read = (path: string, document = GUEST) => compileJsonPath(path).read(document);

// The expected texts are those of Jayway JsonPath 2.10.0.
const TEXTS: [string, string | undefined][] = [
  ['home', '{city=Porto, links=["a\\/b","\\u20AC"]}'],
  ["['name', 'age', 'none']", '{name=Ines, age=34}'],
  ["visits[*]['day','spent']", '[{"day":"mon","spent":8},{"day":"fri","spent":21.0},{"day":"sun"}]'],
  ['visits[1].spent', '21.0'],
  ['visits[0,2].day', '["mon","sun"]'],
  ['visits[1:].day', '["fri","sun"]'],
  ['visits[:-1].day', '["mon","fri"]'],
  ['visits[-1:1].day', '["sun","mon"]'],
  ['home.*', '["Porto",["a\\/b","\\u20AC"]]'],
  ['$..city', '["Porto","Faro"]'],
  ['$..with[0]', '["Bo"]'],
  ['none[*]', undefined],
  ['name[0]', undefined],
  ['visits[9][*]', '[]'],
  ['tips[2]', undefined],
  ['tips.sum()', '4.5'],
  ['tips.max()', '3.0'],
  ['$..spent.avg()', '14.5'],
  ['$..with.length()', '2'],
  ['visits[*].with.length()', '[2,0]'],
  ['name.length()', undefined],
  ['home.keys()', '[city, links]'],
  ['visits[0].with.last()', 'Cy'],
  ['[?(@.age > 30)].name', '["Ines"]'],
  ['tips[?(@ > 2)]', '[3]'],
];

const FILTERS: [string, string[]][] = [
  ['@.spent', ['mon', 'fri']],
  ['!@.spent', ['sun']],
  ['@.spent == 21', ['fri']],
  ['@.spent != 8', ['fri', 'sun']],
  ["@.spent == '8.0'", ['mon']],
  ['@.code == 8.0', []],
  ["@.spent === '8'", []],
  ['@.none == @.none', []],
  ["@.day > 'man'", ['mon', 'sun']],
  ['@.spent < $.age', ['mon', 'fri']],
  ["@.spent > 9 && @.home || @.day == 'sun'", ['fri', 'sun']],
  ["!(@.spent > 9 || @.day == 'sun')", ['mon']],
  ['@.day =~ /M.*/i', ['mon']],
  ['@.day =~ /o/', []],
  ["@.day IN ['mon', 'sun']", ['mon', 'sun']],
  ["@.day nin ['mon']", ['fri', 'sun']],
  ["@.with contains 'Bo'", ['mon']],
  ["@.with anyof ['Cy', 'Di']", ['mon']],
  ["@.with subsetof ['Bo']", ['fri']],
  ['@.with size 2', ['mon']],
  ['@.with empty true', ['fri']],
  ['@.with.length() > 1', ['mon']],
  ['@.home == {"city": "Faro"}', ['fri']],
];

describe('a JSONPath', () => {
  it.each(TEXTS)('%s reads as %s', (path, text) => {
    expect(read(path)).toEqual({ text });
  });

  it.each(FILTERS)('with the filter %s keeps %j', (filter, days) => {
    expect(read(`visits[?(${filter})].day`)).toEqual({ text: JSON.stringify(days) });
  });

  it.each([
    ['', 'Write a name at its end.'],
    ['tips[0', 'Write a ] at its end.'],
    ['first name', 'Write a dot or a [ in place of " name".'],
    ['visits[?(@.day = 1)]', '"=" is no operator'],
    ['visits[?(@.day == mon)]', "a 'text' in quotes"],
    ['visits[?(@.day =~ /(/)]', 'Correct the regular expression /(/'],
    ['name[?(@ > 1)]', 'neither a list nor an object'],
    ['name.sum()', 'no list of numbers'],
    ['tips.count()', 'no function count()'],
  ])('says what is wrong with "%s"', (path, message) => {
    expect(read(path)).toEqual({ error: expect.stringContaining(message) });
  });

  it('refuses deep nesting and endless searches', () => {
    expect(read(`[?${'('.repeat(50_000)}`)).toEqual({ error: expect.stringContaining('200 levels') });
    expect(read('[0,0]'.repeat(30), nested(30))).toEqual({
      error: expect.stringContaining('1,000,000 values'),
    });
  });

  it('finds any key that is written in quotes', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'binary' }), (key) => {
        const path = `['${key.replace(/['\\]/g, '\\$&')}']`;
        expect(read(path, new Map([[key, 'here']]))).toEqual({ text: 'here' });
      }),
    );
  });

  it('answers any text with a reading or a message', () => {
    const pieces = "$ @ . .. * [ ] ( ) ?( ' / , : - 0 ! && == =~ in visits day length() sum() { }".split(' ');
    const paths = fc.array(fc.constantFrom(' ', ...pieces), { maxLength: 12 }).map((parts) => parts.join(''));
    fc.assert(
      fc.property(paths, fc.jsonValue(), (path, document) => {
        for (const value of [GUEST, toValue(document)]) {
          expect(Object.keys(read(path, value)).join()).toMatch(/^(text|error)$/);
        }
      }),
      { numRuns: 300 },
    );
  });
});

function nested(depth: number): Value {
  return depth === 0 ? 'core' : [nested(depth - 1)];
}
