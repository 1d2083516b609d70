import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Project } from '#main/project/project';
import { counterBot, saying } from '../../../test-support/counter-bot';
import { temporaryFolder, writeFiles } from '../../../test-support/folders';
import { exportArchive } from '../export';
import { importArchive, readArchive } from '../import';
import { applyImport } from './apply';
import { fingerprintOf } from './canonical';
import { patch, REDACTED } from './patch';
import { planImport } from './plan';

const outputs = (...texts: string[]) =>
  JSON.stringify({ outputSet: texts.map((text, at) => saying(`a${at}`, text)) }, null, 2);

/** An author whose ZIPs arrive in a colleague's project, which has imported the first. */
async function colleagues() {
  const author = await Project.open(
    temporaryFolder({ ...counterBot(), 'outputs/main.json': outputs('One', 'Two') }),
  );
  const project = await Project.open(temporaryFolder());
  const zip = async () => (await exportArchive(author, 'agents/main.json')).bytes;
  const receive = async (options = {}) =>
    importArchive(await zip(), project, { name: 'bot.zip', ...options });
  await receive();
  const told = async (options = {}) =>
    (await receive(options)).changes
      .filter(({ after }) => after)
      .map(({ action, file, isConflict }) => `${action} ${file}${isConflict ? '!' : ''}`);
  return {
    author,
    project,
    zip,
    receive,
    told,
    text: (file = 'outputs/main.json') => project.read(file).text,
  };
}

it('skips everything when the same ZIP comes again', async () => {
  const { project, receive } = await colleagues();
  const { files, changes } = await receive();
  expect([files, new Set(changes.map(({ action }) => action)), project.agents().length]).toEqual([
    [],
    new Set(['SKIP']),
    1,
  ]);
});

it('updates a file that has no edits, even under another name, and keeps its comment', async () => {
  const { author, project, told, text } = await colleagues();
  await project.write('outputs/texts.json', `// Mine\n${text()}`);
  project.lock.set('outputs/texts.json', project.lock.identity('outputs/main.json'));
  await project.write(
    'workflows/main.json',
    text('workflows/main.json').replace('outputs/main.json', 'outputs/texts.json'),
  );
  await project.remove('outputs/main.json');
  const before = text('outputs/texts.json');

  await author.write('outputs/main.json', outputs('One', 'Deux'));
  expect(await told()).toEqual(['UPDATE outputs/texts.json']);
  expect(text('outputs/texts.json')).toBe(before.replace('Two', 'Deux'));
});

it('never overwrites an edit unasked', async () => {
  const { author, project, receive, told, text } = await colleagues();
  await project.write('outputs/main.json', outputs('Mine', 'Two'));
  expect(await told()).toEqual(['SKIP outputs/main.json!']);

  await author.write('outputs/main.json', outputs('Theirs', 'Two'));
  expect(await told()).toEqual(['UPDATE outputs/main.json!']);
  expect((await receive()).notes).toMatchObject([{ code: 'import-conflict', file: 'outputs/main.json' }]);
  expect(text()).toContain('Mine');
  await receive({ takes: () => true });
  expect(text()).toContain('Theirs');
});

it('takes every difference for a conflict in a clone that has no record of the last import', async () => {
  const { author, project, told } = await colleagues();
  rmSync(join(project.folder, '.botbench'), { recursive: true });
  await author.write('outputs/main.json', outputs('Theirs'));
  expect(await told()).toEqual(['UPDATE outputs/main.json!']);
});

it('reports a redacted value, and keeps the one that the project has', async () => {
  const { author, receive, text } = await colleagues();
  await author.write('outputs/main.json', outputs(REDACTED, 'Two', REDACTED));
  const { notes } = await receive();
  expect(notes.map(({ code, message }) => [code, message.endsWith('Yours was kept.')])).toEqual([
    ['import-redacted', true],
    ['import-redacted', false],
  ]);
  expect(text()).toContain('One');
});

it('changes nothing if one file has moved on since the preview', async () => {
  const { author, project, zip, text } = await colleagues();
  await author.write('dictionaries/main.json', '{"words": [{"word": "new"}]}');
  await author.write('outputs/main.json', outputs('Theirs'));
  const plan = await planImport(project, {
    ...(await readArchive(await zip(), 'bot.zip')),
    name: 'bot.zip',
    source: 'zip',
  });
  const dictionary = text('dictionaries/main.json');
  writeFiles(project.folder, { 'outputs/main.json': outputs('Meanwhile') });

  await expect(applyImport(project, plan)).rejects.toMatchObject({ reason: 'conflict' });
  expect(readFileSync(join(project.folder, 'dictionaries/main.json'), 'utf8')).toBe(dictionary);
  expect(text()).toContain('Meanwhile');
});

describe('a patch', () => {
  it('makes the local text mean the incoming one, and keeps what the schema does not know', () => {
    const word = fc.record(
      { word: fc.constantFrom('a', 'b', 'c'), exp: fc.constantFrom('x', 'y') },
      { requiredKeys: ['word'] },
    );
    const dictionary = fc.record(
      { lang: fc.constant('de'), words: fc.array(word, { maxLength: 6 }) },
      { requiredKeys: [] },
    );
    fc.assert(
      fc.property(dictionary, dictionary, (mine, theirs) => {
        const patched = patch(
          'dictionary',
          `// Mine\n${JSON.stringify({ colour: 'teal', ...mine }, null, 2)}`,
          JSON.stringify(theirs),
        );
        expect(fingerprintOf('dictionary', patched)).toBe(
          fingerprintOf('dictionary', JSON.stringify(theirs)),
        );
        expect(patched).toMatch(/^\/\/ Mine[^]*teal/);
      }),
    );
  });

  it("sees no change in a server's wordier form", () => {
    const mine = '{"behaviorGroups": [{"behaviorRules": [{"actions": ["a"]}]}]}';
    expect(
      patch(
        'rules',
        mine,
        '{"behaviorGroups": [{"rules": [{"name": "", "conditions": [], "actions": ["a"]}]}]}',
      ),
    ).toBe(mine);
  });
});
