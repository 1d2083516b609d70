import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { warningsOf } from '../../../test-support/checks';
import {
  bot,
  describeMistakes,
  entry,
  mistakes,
  STEPS,
  type Parts,
} from '../../../test-support/reply-mistakes';
import { accessorFindings } from './accessors';
import { operatorFindings } from './operators';
import { readTemplate } from './reading';
import { syntaxFindings } from './syntax';

const sets = [
  { name: 'city', valueString: '{memory.current.input}' },
  { name: 'size', valueInt: 3 },
  { name: 'pizza', valueObject: { size: 'large' } },
  { name: 'toppings', valueList: ['ham'] },
];
const calls = [{ saveResponse: true, responseObjectName: 'r' }];
const REPLY = 'memory.current.httpCalls.r';
const opening = { type: 'actionmatcher', configs: { actions: 'CONVERSATION_START' } };
const loop = (pathToTargetArray: string, templateFilterExpression = ''): Parts => ({
  calls: [{ postResponse: { qrBuildInstructions: [{ pathToTargetArray, templateFilterExpression }] } }],
});

// prettier-ignore
describeMistakes(
  mistakes((says: string) => ({ says, sets, calls }), [
    ['template-syntax', '{#elseif b}', '{#if a}x{#elseif b}y{/if}', '{#if a}x{#else if b}y{/if}', '{#else if b}'],
    ['template-syntax', '[key]', '{a[key]}', "{a['key']}", '{a.get(key)}'],
    ['template-syntax', '{#if a}', '{#if a}x{#else}y{/}', '{#if a}x{/}'],
    ['template-syntax', '== b)', '{#if !(a == b)}x{/if}', '{#if !(a eq b)}x{/if}'],
    ['template-namespace', 'color:red', 'p{color:red}', 'p\\{color:red} {config:x}'],
    ['plain-reference', '${vars:shop}', '${vars:shop}', '{vars.shop}', '"{vars.shop}"'],
    ['template-section-mark', '{else}', '{#if a}x{else}y{/if}', '{elsewhere} {for.x}', 'x{#else}y'],
    ['template-not-a-tag', '{{properties.city}}', 'In {{properties.city}}', 'In {{city}}', 'In {properties.city}"'],
    ['template-not-a-tag', '{ properties.city }', '{a} { properties.city }', '{|{ properties.city }|}', '{properties.city}'],
    ['template-dollar', '${properties.city}', 'In ${properties.city}', 'For ${properties.size}', 'In {properties.city}'],
    ['template-bare-name', 'city', 'In {city}', '{town} {#for city in list}{city}{/for}', '{properties.city}'],
    ['template-bare-name', 'propertes', '{propertes.city}', '{context.city} {city}', '{properties.city}'],
    ['wrong-accessor', 'properties.city.valueString', '{properties.city.valueString}', '{context.city.valueString}', '{properties.city}'],
    ['wrong-accessor', 'memory.previous', '{memory.previous.input}', '{memory.past}', '{memory.last.input}'],
    ['wrong-accessor', 'httpCalls', '{httpCalls.r}', `{${REPLY}}`, `{${REPLY}}`],
    ['property-never-set', 'town', '{properties.town}', "{properties.town ?: 'x'}{#if properties.town}{properties.town}{/if}"],
    ['property-never-set', 'City', "{properties.City ?: 'x'}", '{properties.lang}', 'properties.city'],
    ['template-conversation-log', 'conversationLog', '{conversationLog}', '{conversationLog.generate().messages}'],
    ['template-name-leak', 'context.name', "{context.name ?: 'you'}", '{context.name}{#if context && context.name}x{/if}', "context.get('name')"],
    ['template-hidden-key', 'size', '{properties.size}', '{properties.toppings.size}', "{properties.get('size')}"],
    ['template-hidden-key', 'size', '{properties.pizza.size}', '{properties.pizza.keys}', "{properties.pizza.get('size')}"],
    ['template-decimal', '1.5', '{#if a > 1.5}x{/if}', '{#if a.1.5 > 1.5d}x{/if}', '> 1.5d}'],
    ['template-operator', '*', '{a * 2}', '{a + 2}'],
    ['template-operator', '+', '{a +}', '{a + b}'],
    ['template-operator', '>', "{a > 1 ? 'x' : 'y'}", "{a == 1 ? 'x' : 'y'}"],
    ['template-operator-spaces', 'n>1', '{#if a.n>1}x{/if}', "{a['n>1']} {a.first-name}", 'a.n > 1'],
    ['template-condition-word', 'not', '{#if not a}x{/if}', '{#if !a}x{/if}'],
    ['template-condition-word', 'in', "{#if 'a' in b}x{/if}", "{#if b.contains('a')}x{/if}"],
    ['template-condition-word', '===', '{#if a === 8}x{/if}', '{#if a == 8}x{/if}', 'a == 8'],
    ['template-condition-word', '+', '{#if a + 1 == 8}x{/if}', '{#if a.plus(1) == 8}x{/if}'],
    ['template-mixed-logic', '{#if a && b || c}', '{#if a && b || c}x{/if}', '{#if (a && b) || c}x{#else if a || b && c}y{/if}'],
    ['template-ignored-negation', '{#else if !a && b}', '{#if c}x{#else if !a && b}y{/if}', '{#if !c && a}x{#else if b && !a}y{/if}'],
    ['template-unguarded-reply', `${REPLY}.a`, `{#each ${REPLY}.a}x{/each}`, `{#if ${REPLY}}{#each ${REPLY}.a}x{/each}{/if}`, '.a.orEmpty}'],
    ['template-unguarded-reply', `${REPLY}.n`, `{#if ${REPLY}.n > 1}x{/if}`, `{#if ${REPLY}.n && ${REPLY}.n > 1}x{/if}`],
    ['template-whole-value', 'properties.toppings', '{properties.toppings}', '{properties.toppings.first} {properties.city}'],
    ['template-whole-value', 'context', '{context}', '{json:serialize(context)}'],
    ['template-evaluates-input', 'properties.city', '{#eval properties.city /}', '{#eval snippets.rules /}'],
    ['template-evaluates-input', 'memory.current.input', '{str:eval(memory.current.input)}', '{str:concat(memory.current.input)}'],
  ]),
  mistakes((parts: Parts) => parts, [
    ['template-namespace', 'color:red', { says: 'p{color:red}' }, { says: 'p{color:red}', steps: [STEPS.rules, STEPS.output] }],
    ['template-absent-at-start', 'conversationInfo.conversationId',
      { says: '{conversationInfo.conversationId}', rules: [{ actions: ['go'], conditions: [opening] }] },
      { says: '{conversationInfo.conversationId}' }],
    ['template-absent-at-start', 'memory.last.input',
      { entries: [entry('CONVERSATION_START', '{memory.last.input}')] },
      { entries: [entry('CONVERSATION_START', "{memory.last.input ?: ''}")] }],
    ['template-name-leak', 'properties.name', { says: '{#if properties.name}x{/if}' }, { says: '{#if properties.name}x{/if}', sets }, "get('name')"],
    ['template-bare-name', 'city', { says: '{city}', sets }, { sets: [{ name: 'city', valueString: '{city}' }] }, 'properties.city'],
    ['property-never-set', 'town', { says: '{properties.town}' }, {
      says: '{properties.town}',
      files: { 'properties/other.json': { setOnActions: [{ setProperties: [{ name: 'town', valueInt: 1, scope: 'longTerm' }] }] } },
    }],
    ['template-decimal', '9.5', loop('r.a', 'obj.price < 9.5'), loop('r.a', 'obj.price < 9'), '< 9.5d"'],
    ['template-syntax', '{#if a}', { sets: [{ name: 'x{#if a}', valueInt: 1 }] }, { sets: [{ name: 'x{a}', valueInt: 1 }] }],
  ]),
);

describe('a template that fails', () => {
  it('is reported with what the server does in its place', async () => {
    const broken = [{ name: 'x', valueString: '{#if a}' }];
    const files = bot({
      says: '{#if a}',
      sets: broken,
      calls: [{ postResponse: { propertyInstructions: broken } }],
    });
    const warnings = await warningsOf(files, 'template-syntax');
    expect(warnings.map(({ file, message }) => [file, message.split(',')[0]])).toEqual([
      ['http/main.json', 'The server skips this instruction'],
      ['outputs/main.json', 'The server sends this field empty'],
      ['properties/main.json', 'The server fails the turn'],
    ]);
  });
});

describe('any text', () => {
  const piece = fc.constantFrom(
    ...'{ } {#if {#else {/if} {/} if ! ( ) $ a properties. 1.5 > && || === not : [ ] {| |} \\'.split(' '),
    ' ',
  );

  it('gets only findings that lie within it', () => {
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 20 }), (pieces) => {
        const template = readTemplate(pieces.join(''), { file: 'outputs/main.json', path: ['outputSet'] });
        const findings = [syntaxFindings, operatorFindings, accessorFindings].flatMap((find) =>
          find(template),
        );
        return findings.every(
          ({ source: { span } }) =>
            span && span.start >= 0 && span.start <= span.end && span.end <= template.text.length,
        );
      }),
    );
  });
});
