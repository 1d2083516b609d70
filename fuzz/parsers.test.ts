import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { replaceThymeleaf } from '#main/archive/thymeleaf';
import { writePieces } from '#main/archive/upgrade/templates/pieces';
import { translateTemplate } from '#main/archive/upgrade/templates/translate';
import { checkProject } from '#main/checks/check';
import { expressionsMatch, printExpressions, readExpressions } from '#main/engine/expressions/expression';
import { compileJavaRegex } from '#main/engine/java/regex';
import { readPath } from '#main/engine/paths/path';
import { readSegments } from '#main/engine/paths/segments';
import { writePath } from '#main/engine/paths/write';
import { compileJsonPath } from '#main/engine/rules/json-path/json-path';
import { renderTemplate } from '#main/engine/templates/render';
import { isTemplate, parseTemplate } from '#main/engine/templates/syntax/parse';
import { toMap } from '#shared/values/value';
import { writeJson } from '#shared/values/write-json';
import { openProject } from '../test-support/archives';
import { emptyTurn } from '../test-support/bot';
import { SHOP_FILE, shopBot } from '../test-support/shop';
import { CRASH, damaged, fuzz, misshapen, PATIENCE, recorded } from './fuzzing';

const VALUES = { name: 'Mira', n: 7, price: 2.5, tags: ['a', 'b', null], pet: { kind: 'cat', legs: [1, 2] } };
const DATA = toMap({ ...VALUES, properties: VALUES, context: VALUES, memory: { current: { input: 'hi' } } });

const starterFile = (file: string): string =>
  readFileSync(join(import.meta.dirname, '../resources/starters/faq', file), 'utf8');

it('reads any text as expressions', PATIENCE, () =>
  fuzz(damaged(recorded('parser', /^\w+\(.*\)$/)), 100, (text) => {
    const list = readExpressions(text);
    expect(printExpressions(list)).toBeTypeOf('string');
    expect(list.every((expression) => expressionsMatch(expression, expression))).toBe(true);
  }),
);

it('reads and writes at any path, and leaves the data as it was', PATIENCE, () => {
  const paths = ['pet.legs[1]', 'n + pet.legs[0] - 1', "name + ' ' + tags[0]", 'tags.size()', 'pet.kind'];
  const before = writeJson(DATA);
  return fuzz(
    damaged([...paths, ...recorded('properties', /^(properties|memory|context)\./)]),
    100,
    (path) => {
      readPath(path, DATA);
      writeJson(writePath(DATA, readSegments(path) ?? [], 1) ?? null);
      expect(writeJson(DATA)).toBe(before);
    },
  );
});

it('follows or refuses any JSONPath', PATIENCE, () =>
  fuzz(damaged(['$..legs[?(@ > 1 && @ in [1,2])]', ...recorded('rules', /^\$[.[]/)]), 100, (path) => {
    const { hasRegex, read } = compileJsonPath(path);
    // A pattern may take for ever, so its callers set a time limit.
    if (!hasRegex) expect(writeJson(read(DATA))).not.toMatch(CRASH);
  }),
);

it('compiles or refuses any Java regular expression', PATIENCE, () =>
  fuzz(
    damaged(['(?i)(?<n>[a-z&&[^b]]{2,3}+)\\k<n>', ...recorded('parser', /\\[dwpQ]|\(\?/)]),
    100,
    (pattern) => {
      const compiled = compileJavaRegex(pattern);
      if ('error' in compiled) expect(compiled.error).not.toMatch(CRASH);
    },
  ),
);

it('renders or refuses any Qute template', PATIENCE, () => {
  const own = [
    '{#for tag in tags}{tag_index}{tag ?: name}{#else}-{/for}{#each n}{it + n - 1}{/each}',
    "{#if n > 1 && !(name == 'a' || pet.kind)}{name.substring(1).repeat(2)}{#else if n}{price}{/if}",
    "{#let a=pet.legs b=(n + 1)}{a.get(0)}{a.take(b)}{/let}{#when n}{#is in 1 7}{name.replace('a', 'b')}{/when}",
  ];
  return fuzz(fc.oneof(damaged(own), damaged(recorded('templates', /\{[#a-z]/))), 150, (template) => {
    const rendered = renderTemplate(emptyTurn(), template, { file: 'outputs/main.json', path: [] }, DATA);
    if (!rendered.ok) expect(rendered.error).not.toMatch(CRASH);
  });
});

it('makes valid Qute of any Thymeleaf and OGNL', PATIENCE, () =>
  fuzz(damaged(recorded('upgrade', /\[\[|\[\(|\[# /)), 150, (template) => {
    replaceThymeleaf(JSON.stringify({ template }));
    const scope = { properties: new Map(), locals: new Map(), doubt: () => undefined };
    const { pieces } = translateTemplate(template, { scope, escapeHtml: true });
    const qute = writePieces(pieces, 1);
    expect(isTemplate(qute) ? parseTemplate(qute).fault : undefined).toBeUndefined();
  }),
);

it('compiles any dialogues and entities, or says what is wrong with them', PATIENCE, async () => {
  const [dialogues, entity] = [starterFile('dialogues/main.yaml'), starterFile('entities/bike.csv')];
  const project = await openProject(shopBot());
  const files = fc.oneof(
    fc.tuple(damaged([dialogues]), fc.constant(entity)),
    fc.tuple(
      misshapen([parse(dialogues)]).map((data) => JSON.stringify(data)),
      fc.constant(entity),
    ),
    fc.tuple(fc.constant(dialogues), damaged([entity])),
  );
  await fuzz(files, 20, async ([yaml, csv]) => {
    await project.write(SHOP_FILE, yaml);
    await project.write('entities/bike.csv', csv);
    const problems = checkProject(project);
    expect(problems.filter(({ message }) => CRASH.test(message))).toEqual([]);
    expect(
      project.bot('agents/main.json') ?? problems.find(({ severity }) => severity === 'error'),
    ).toBeDefined();
  });
});
