import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { Project } from '#main/project/project';
import { LIMITS } from '#shared/limits';
import { temporaryFolder } from '../../test-support/folders';
import { htmlLines } from './html';
import { Knowledge } from './knowledge';
import { markdownLines } from './markdown';
import { cut, PASSAGE_LENGTH, passagesOf } from './passages';

async function shelve(files: Record<string, string | Buffer>, prepare?: (folder: string) => void) {
  const folder = temporaryFolder({ 'knowledge/.keep': '', 'notes.md': 'The safe opens with 1234.' });
  for (const [name, content] of Object.entries(files))
    writeFileSync(join(folder, 'knowledge', name), content);
  prepare?.(folder);
  const project = await Project.open(folder);
  return { project, knowledge: new Knowledge(project) };
}

const SHOP = `---
title: "Shop rules"
---
## Returns

You may return a bike within 30 days.

\`\`\`sh
# no heading
\`\`\`

Delivery
--------
We deliver on Fridays.
`;

it('cites the section that answers a question, by file, line and title', async () => {
  const { knowledge } = await shelve({ 'shop.md': SHOP, 'hours.txt': '\nWe open at nine.' });
  expect(await knowledge.search('When do you deliver?', 4)).toEqual([
    {
      file: 'knowledge/shop.md',
      line: 12,
      title: 'Shop rules › Delivery',
      excerpt: 'We deliver on Fridays.',
    },
  ]);
  expect(await knowledge.search('heading', 4)).toMatchObject([{ line: 4, title: 'Shop rules › Returns' }]);
  expect(await knowledge.search('opening', 4)).toMatchObject([{ line: 2, title: 'hours' }]);
  expect(await knowledge.search('what is the', 4)).toEqual([]);
  expect(await knowledge.search('safe', 4)).toEqual([]);
});

it.each([
  ['returned', 'Returns are free.'],
  ['warrenty', 'The warranty lasts a year.'],
  ['cafe', 'Das CAFÉ ist oben.'],
  ['営業時間', '当店の営業時間は九時からです。'],
  ['доставка', 'Доставка по пятницам.'],
])('finds %s in "%s"', async (query, text) => {
  const { knowledge } = await shelve({ 'a.md': text, 'b.md': 'Nothing of the kind.' });
  expect(await knowledge.search(query, 4)).toMatchObject([{ excerpt: text }]);
});

it('reads what a visitor of a page sees', async () => {
  const { knowledge } = await shelve({
    'prices.html': `<title>Prices</title><style>p { color: red }</style>
<nav><h2>Menu</h2></nav><script>let tandem</script>
<h2>Bikes &amp; <b>more</b></h2>
<table><tr><td>Tandem<td>40 &euro;</table>`,
  });
  expect(await knowledge.search('tandem', 4)).toEqual([
    { file: 'knowledge/prices.html', line: 3, title: 'Prices › Bikes & more', excerpt: 'Tandem | 40 €' },
  ]);
  expect(knowledge.read('prices.html').text).toBe('# Prices\n## Bikes & more\nTandem | 40 €');
});

const GERMAN = 'Über die Größe der Räder können wir später noch ausführlich sprechen.';
it.each([
  ['bom.md', Buffer.from(`\ufeff# Räder\r\n\r\n${GERMAN}\r\n`)],
  ['mac.markdown', Buffer.from(`# Räder\r\r${GERMAN}\r`)],
  ['wide.MD', iconv.encode(`# Räder\r\n${GERMAN}`, 'utf16le', { addBOM: true })],
  ['Räder.txt', iconv.encode(GERMAN, 'windows-1252')],
  ['old.htm', iconv.encode(`<meta charset=macintosh><h1>Räder</h1>${GERMAN}`, 'macintosh')],
])('reads %s however it was saved', async (name, bytes) => {
  const { knowledge } = await shelve({ [name]: bytes });
  expect(await knowledge.search('Größe', 1)).toMatchObject([{ line: 1, title: 'Räder', excerpt: GERMAN }]);
});

it('follows edits', async () => {
  const { knowledge, project } = await shelve({ 'a.md': 'Helmets are free.' });
  await knowledge.search('helmets', 4);
  await project.write('knowledge/a.md', 'Locks are free.', project.read('knowledge/a.md').revision);
  await project.write('knowledge/more/b.md', '# Helmets\nThey cost 2.');
  expect(await knowledge.search('helmets', 4)).toMatchObject([{ file: 'knowledge/more/b.md' }]);
  expect(await knowledge.list()).toEqual([
    { file: 'knowledge/a.md', title: 'a' },
    { file: 'knowledge/more/b.md', title: 'Helmets' },
  ]);
});

it('says which files it left out, and searches the rest', async () => {
  const { knowledge } = await shelve(
    { 'a.md': 'Safe bikes.', 'big.txt': 'x'.repeat(LIMITS.knowledgeFileBytes + 1) },
    (folder) => symlinkSync('../notes.md', join(folder, 'knowledge/link.md')),
  );
  expect(await knowledge.search('safe', 4)).toMatchObject([{ file: 'knowledge/a.md' }]);
  expect(knowledge.skipped).toEqual([
    expect.stringContaining('big.txt is larger than 2 MB'),
    expect.stringContaining('link.md leads out of knowledge/'),
  ]);
});

it.each(['../notes.md', 'notes.md', 'knowledge/../notes.md', ''])('does not read "%s"', async (name) => {
  const { knowledge } = await shelve({ 'a.md': 'A' });
  expect(() => knowledge.read(name)).toThrow('has no file');
});

it('gives a long file in pages that add up to it', async () => {
  const text = Array.from({ length: 3000 }, (_, at) => `This is line ${at + 1}.`).join('\n');
  const { knowledge } = await shelve({ 'long.txt': text });
  const pages = [knowledge.read('long.txt')];
  for (const { nextLine } of pages) if (nextLine) pages.push(knowledge.read('long.txt', nextLine));
  expect([pages.length, pages.map((page) => page.text).join('\n')]).toEqual([3, text]);
  expect(() => knowledge.read('long.txt', 3001)).toThrow('no text from line 3001 on');
});

const mixOf = (...pieces: string[]) =>
  fc
    .array(fc.constantFrom('word ', '🚲', '\n', '\r\n', '\r', 'x'.repeat(700), ...pieces))
    .map((all) => all.join(''));

it.each([
  ['Markdown', markdownLines, mixOf('# ', '## ', '```', '---', '===', 'title: ')],
  ['HTML', htmlLines, mixOf('<h1>', '</h1>', '<p>', '</nav>', '<nav>', '<td>', '<!--', '&amp', '<')],
])('cuts any %s into short passages, in the order of lines that exist', (_, linesOf, texts) => {
  const property = fc.property(texts, (text) => {
    const passages = passagesOf(linesOf(text));
    const lines = [1, ...passages.map(({ line }) => line), text.split(/\r\n?|\n/).length];
    expect(lines).toEqual([...lines].sort((left, right) => left - right));
    expect(passages.filter((each) => each.text === '' || each.text.length > PASSAGE_LENGTH)).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

it('loses nothing and splits no character when it cuts', () => {
  const property = fc.property(mixOf(), fc.integer({ min: 2, max: 50 }), (text, limit) => {
    expect(
      cut(text, limit)
        .map((piece) => Buffer.from(piece).toString())
        .join(''),
    ).toBe(text);
  });
  fc.assert(property, { seed: 1 });
});
