import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseTemplate } from './parse';

function printed(template: string): string | undefined {
  const parsed = parseTemplate(template);
  return parsed.fault
    ? undefined
    : parsed.body.map((node) => (node.kind === 'text' ? node.text : '<tag>')).join('');
}

describe('the template parser', () => {
  it('places every part of an expression', () => {
    const template = "Hi {#if a}{pet['x'].get(key) ?: 7}{/if}";
    const at = (text: string) => ({
      start: template.indexOf(text),
      end: template.indexOf(text) + text.length,
    });
    const parts = [
      { name: 'pet', ...at('pet') },
      { name: 'x', ...at("['x']") },
      { name: 'get', ...at('get'), args: [at('key')] },
      { name: '?:', ...at('?:'), args: [{ value: 7, ...at('7') }] },
    ];
    expect(parseTemplate(template)).toMatchObject({
      body: [
        at('Hi '),
        { ...at('{#if a}'), branches: [{ condition: at('a'), body: [{ expression: { parts } }] }] },
      ],
    });
  });

  it.each([
    ['a {#if x}b', '{#if x}', 'End it with {/if}'],
    ['{#if x}a{#else}b{/}', '{#if x}', 'a bare {/} ends only that part'],
    ['{#if x}{#elseif y}{/if}', '{#elseif y}', 'Write {#else if'],
    ['{#for x in y}{/if}', '{/if}', 'Write {/for} first'],
    ['{#if x}{#let a=1}{#else}{/if}', '{#else}', 'End {#let} first'],
    ['a {pet[key]}', '[key]', 'Write .get(key)'],
    ['{#if n==7}{/if}', '==7', 'a space on either side'],
    ['{#if !(n == 7)}{/if}', '== 7)', 'Write eq'],
    ['{#if n >}{/if}', '>', 'nothing after it'],
    ["{a ?: 'x}", "'x}", 'never closed'],
    ['{a} c:\\', '\\', 'add a space'],
  ])('points at the fault in %s', (template, place, remedy) => {
    const { start, end, message } = parseTemplate(template).fault!;
    expect([template.slice(start, end), message]).toEqual([place, expect.stringContaining(remedy)]);
  });

  it.each([
    ['sections', '{#if a}'.repeat(5000)],
    ['calls', `{${'a.b('.repeat(5000)}${')'.repeat(5000)}}`],
    ['conditions', `{#if ${'('.repeat(5000)}a${')'.repeat(5000)}}{/if}`],
  ])('names the limit on nested %s', (_, template) => {
    expect(parseTemplate(template).fault?.message).toContain('200 levels');
  });

  it('gives a tree or a fault inside the text, whatever it holds', () => {
    const tags = [
      '{a',
      '{#if ',
      '{#for ',
      '{#let ',
      '{#when ',
      '{#is ',
      '{#else ',
      '{/',
      '{/}',
      '{@',
      '??',
      '&&',
    ];
    const unit = fc.constantFrom(...tags, ...'{}}}()[].,:=!|\\\'" \na1');
    fc.assert(
      fc.property(fc.string({ unit, maxLength: 20 }), (template) => {
        const { fault } = parseTemplate(template);
        return !fault || (fault.start >= 0 && fault.start <= fault.end && fault.end <= template.length);
      }),
      { numRuns: 3000 },
    );
  });

  const texts = (characters: string) => fc.string({ unit: fc.constantFrom(...characters) });

  it('keeps a text without tags as it is', () => {
    fc.assert(fc.property(texts('a ä😀}\r\n\t"#!|'), (text) => printed(text) === text));
  });

  it('gives back any text whose braces are escaped', () => {
    fc.assert(fc.property(texts('{}a#/!| \n'), (text) => printed(text.replace(/[{}]/g, '\\$&')) === text));
  });

  it('gives back any text in an unparsed block', () => {
    fc.assert(fc.property(texts('{}a#/!\\ \n'), (text) => printed(`{|${text}|}`) === text));
  });
});
