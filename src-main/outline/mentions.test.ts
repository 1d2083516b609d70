import { expect, it } from 'vitest';
import { Project } from '#main/project/project';
import { counterBot } from '../../test-support/counter-bot';
import { temporaryFolder } from '../../test-support/folders';
import { mentionsIn, mentionsOf } from './mentions';
import { pipelineOf } from './pipeline';
import type { SlotKind } from './slots';

it.each<[SlotKind, string, string[]]>([
  [
    'template',
    "{properties.city ?: vars['home town']} {#if memory.last.httpCalls.r.ok}{/if}",
    ['property city', 'variable home town', 'reply r'],
  ],
  [
    'template',
    "{properties.get('a')} {properties.size} {memory.past.get(0).httpCalls.r}",
    ['property a', 'reply r'],
  ],
  ['template', '${vars:host}/${vars:other/port}', ['variable host', 'variable port']],
  [
    'template',
    '{#with properties}{city.name} {size} {vars.a}{/with} {town}',
    ['property city', 'variable a'],
  ],
  ['template', '{#with memory.last}{#with httpCalls}{r.ok}{/with}{/with}', ['reply r']],
  ['template', '{#with properties.home}{city}{/with}', ['property home']],
  [
    'template',
    '{#let p=properties c=vars.a}{#let q=p}{q.b} {c.d}{/let}{/let} {p.e}',
    ['variable a', 'property b'],
  ],
  [
    'template',
    '{#for turn in memory.past.take(2)}{turn.properties.a}{#else}{turn.properties.b}{/for}',
    ['property a'],
  ],
  ['template', '{#each memory.past.orEmpty}{it.httpCalls.r}{/each}', ['reply r']],
  ['template', '{#for properties in context.list}{properties.a} {data:properties.b}{/for}', ['property b']],
  ['template-expression', 'properties.list.orEmpty', ['property list']],
  ['path', 'properties.first-name + properties.b[0]', ['property first-name', 'property b']],
  ['path', 'properties.count-1', ['property count']],
  ['actions', ' greet , say more,', ['action greet', 'action say more']],
  [
    'expressions',
    'a(b(c), d), e, property(size(large))',
    ['expression a(b(c), d)', 'expression e', 'expression property(size(large))', 'property size'],
  ],
])('finds the names in a %s, each with its own span: %s', (kind, text, expected) => {
  const mentions = mentionsIn({ kind, text, role: 'defines', source: { file: '', path: [] } });
  expect(mentions.map(({ kind, name }) => `${kind} ${name}`)).toEqual(expected);
  expect(
    mentions.map(({ kind, source: { span } }) => `${kind} ${text.slice(span!.start, span!.end)}`),
  ).toEqual(expected);
});

it('places a name exactly in a file, past escapes', async () => {
  const outputs = String.raw`{"outputSet": [{"outputs": [{"valueAlternatives": [{"type": "text", "text": "\"\u00e9\n{properties.city}"}]}]}]}`;
  const project = await Project.open(temporaryFolder({ 'outputs/main.json': outputs }));
  const [mention] = mentionsOf(project.document('outputs', 'outputs/main.json')!);
  const { column, endColumn } = project.locate(mention!.source);
  expect(outputs.slice(column - 1, endColumn - 1)).toBe('city');
});

it("lists an agent's steps with their files, and knows when one is broken", async () => {
  const project = await Project.open(temporaryFolder({ ...counterBot(), 'http/main.json': '{' }));
  const { steps, isWhole } = pipelineOf(project, 'agents/main.json')!;
  expect(isWhole).toBe(false);
  expect(steps.map(({ type, documents }) => [type, ...documents.map(({ file }) => file)].join(' '))).toEqual([
    'parser dictionaries/main.json',
    'rules rules/main.json',
    'properties properties/main.json',
    'http',
    'output outputs/main.json',
    'templating',
  ]);
});
