import { describe, expect, it } from 'vitest';
import { LazyMap } from '#shared/values/lazy-map';
import { toMap, type ValueMap } from '#shared/values/value';
import { emptyTurn } from '../../../test-support/bot';
import { renderEach, renderTemplate } from './render';

const SOURCE = { file: 'outputs/main.json', path: [] };
const DATA = toMap({ name: 'Mira', n: 7, max: 2147483647, tags: ['a', 'b', 'c'], pet: { kind: 'cat' } });

function render(template: string, data: ValueMap = DATA) {
  const turn = emptyTurn();
  const result = renderTemplate(turn, template, SOURCE, data);
  return {
    text: result.ok ? result.text : `failed: ${result.error}`,
    events: turn.tracer.trace.steps[0]!.events,
  };
}

describe('a template', () => {
  it.each([
    ['{max + 1L} {n == 7L}', '2147483648 false'],
    ["{name.charAt(0) == 'M'} {name.charAt(0).toString == 'M'}", 'false true'],
    ['{pet.owner.base} {pet.owner.params}', '{kind=cat} []'],
    ['{#let name=nope}{name}{/let}', 'Mira'],
    ['{#with tags}{#each}{it}{/each}{/with}', 'abc'],
    ['{#if false}a{#else if !name && n}b{/if}', 'b'],
    ["{#if '9007199254740993' > 9007199254740992L}exact{/if}", 'exact'],
    ['{#if false}{math:abs(n)}{/if}.', '.'],
    ['{@int n=1}{@int m=2}{n}{m}', '72'],
    ['{name}{', 'Mira'],
  ])('renders %s as the server does', (template, text) => {
    expect(render(template).text).toBe(text);
  });

  it.each([
    'constructor',
    '__proto__',
    'name.constructor',
    'tags.push(1)',
    'pet.__proto__',
    'pet.clear',
    'n.valueOf',
    'pet.keys.content',
    'nope.path',
    'json:constructor',
    'this.find',
  ])('cannot reach %s', (path) => expect(render(`{n}{${path}}`).text).toBe('7NOT_FOUND'));

  it('works out only the roots that it reads', () => {
    const data = new LazyMap().defer('used', () => 1).defer('unused', () => 2);
    render('{#for i in used}{#let a=i}{a}{nope}{/let}{/for}', data);
    expect(data.settled()).toEqual([['used', 1]]);
  });

  it.each([
    ['{tags.9}', 'In {tags.9}: The list has 3 items, so there is none at index 9.'],
    ['{#for t in pet.toys}{/for}', 'Write pet.toys.orEmpty'],
    ['{#if age > 3}{/if}', 'compares age (not found) with the number 3'],
    ["{str:fmt('%.2f', n)}", '%.2f needs a decimal'],
    ['{name.matches(name.repeat(9999))}', 'too large'],
    ['{config:home}', "the server's own settings"],
  ])('says why %s fails', (template, reason) => {
    expect(render(template).text).toContain(reason);
  });
});

describe('the trace of a template', () => {
  it('lists each lookup once, and warns of a printed NOT_FOUND only', () => {
    expect(render("{#for t in tags}{pet.age}{/for}{x ?: 'y'}").events).toEqual([
      expect.objectContaining({
        kind: 'template',
        lookups: [
          { start: 11, end: 15, value: ['a', 'b', 'c'] },
          { start: 17, end: 24 },
          { start: 32, end: 40, value: 'y' },
        ],
      }),
      {
        kind: 'note',
        level: 'warning',
        source: SOURCE,
        message: expect.stringContaining('no age in a map with the keys kind'),
      },
    ]);
  });

  it('warns when the name of a missing part shows through', () => {
    expect(render('{properties.name}').events[1]).toMatchObject({
      message: expect.stringContaining("get('name')"),
    });
  });

  it('keeps the lookups before a failure, and none from inside eval', () => {
    expect(render("{#eval '{name}' /}{n}{tags.9}").events).toMatchObject([
      { result: undefined, error: expect.stringContaining('index 9'), lookups: [{ value: 7 }] },
    ]);
  });

  it('is empty for a plain text', () => {
    expect(render('{"a": 1}').events).toEqual([]);
  });
});

describe('the limits of a template', () => {
  it.each([
    ['{#for i in 1000001}{/for}', '1,000,000 rounds'],
    ['{#for i in 2000}{#for j in 2000}{/for}{/for}', '1,000,000 rounds'],
    ['{#let big=name.repeat(9999)}{#for i in 9999}{big}{/for}', '10 MB'],
    ['{name.repeat(max)}', '10 MB'],
    ["{name.repeat(9999).replace('', name.repeat(9999))}", '10 MB'],
    ["{name.repeat(9999).replaceAll('.', name.repeat(9999))}", '10 MB'],
    ["{str:fmt('%2000000000d', n)}", '10 MB'],
    ["{str:fmt('%.2000000000f', 1d)}", '10 MB'],
    ["{#let t='{#eval t /}'}{#eval t /}", '200 levels'],
    ["{#let t='{str:eval(t)}'}{str:eval(t)}", '200 levels'],
    ["{name.repeat(20).matches('(.*)*x')}", '100 ms'],
    ['{#let big=name.repeat(999999)}{#for i in 999999}{#if big.trim}{/if}{/for}', 'steps'],
  ])('stop %s and are named', (template, limit) => {
    expect(render(template).text).toContain(limit);
  });
});

describe('rendering for each item', () => {
  const each = (list: string, filter: string | undefined, ...bodies: string[]) =>
    renderEach(emptyTurn(), { list, alias: 'obj', filter, bodies }, SOURCE, DATA);

  it('gives a row for each item that passes, and counts the others too', () => {
    expect(each('tags', "obj != 'b'", '{obj_count}', '"{obj}"\n')).toEqual({
      ok: true,
      rows: [
        ['1', '"a"\n'],
        ['3', '"c"\n'],
      ],
    });
  });

  it('fails on a missing list, and on a broken body that no item reaches', () => {
    expect(each('nope', undefined, 'x')).toEqual({ ok: false, error: expect.stringContaining('orEmpty') });
    expect(each('nope.orEmpty', undefined, '{a')).toEqual({
      ok: false,
      error: expect.stringContaining('never closed'),
    });
  });
});
