import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Cancelled, watchedJob } from '#main/jobs/job';
import { openProject } from '../../test-support/archives';
import { botbench } from '../../test-support/cli';
import { temporaryFolder } from '../../test-support/folders';
import { cleanHtml, paragraphs, textIn } from './markup';
import { publishFaq } from './publish';

const FILES = {
  'entities/food.csv': 'name;synonyms;price\nÄpfel;apples;<1>\njam;;2\nair;;',
  'dialogues/shop.yaml': `
variables: { age: { type: number } }
topics:
  default:
    - { ask: refund, answer: "Within 14 days. See https://example.com/a?b&c.", category: Billing/Refunds, buttons: [Open?] }
    - { ask: [open, hours], title: Refund, answer: At nine. }
    - { ask: price %food%, answer: "<b>%food.price%</b>", html: true, category: billing }
    - { ask: how old, answer: You are $age$. }
    - { ask: order, answer: What?, activate: ordering }
  ordering:
    - { ask: sizes, answer: S and L. }
`,
};

async function publish(files: object = FILES, options = {}, folder = temporaryFolder()) {
  const site = await publishFaq(await openProject({ ...files }), folder, options);
  const list = (part: string): string[] => readdirSync(join(folder, part)).sort();
  return { ...site, folder, list, read: (file: string): string => readFileSync(join(folder, file), 'utf8') };
}

const dataIn = (page: string) => JSON.parse(/ld\+json">(.*?)<\/script>/.exec(page)![1]!);

it('writes a page for each answer, row of an entity, topic and subtopic', async () => {
  const { list, read } = await publish();
  expect(list('answers').join(' ')).toBe(
    'price-apfel.html price-jam.html refund-2.html refund.html sizes.html',
  );
  expect(list('topics').join(' ')).toBe('billing-refunds.html billing.html general.html ordering.html');
  expect(read('answers/price-apfel.html')).toContain('<b>&lt;1&gt;</b>');
  expect(read('answers/refund.html')).toMatch(
    /<a href="https:\/\/example.com\/a\?b&amp;c">[^]*answers\/refund-2.html/,
  );
});

it('says what it leaves out, and where that is written', async () => {
  expect((await publish()).notes.map(({ line, message }) => [line, message])).toEqual([
    [7, expect.stringContaining('2 of the 3 rows of food')],
    [8, expect.stringContaining('$age$ has a value only in a conversation')],
    [9, expect.stringContaining('a step of a conversation')],
  ]);
});

it('describes the answers of each page as FAQPage data', async () => {
  const { read } = await publish();
  expect(dataIn(read('index.html')).mainEntity).toHaveLength(5);
  expect(dataIn(read('answers/sizes.html'))).toEqual({
    '@context': 'https://schema.org',
    '@type': 'FAQPage',
    mainEntity: [
      { '@type': 'Question', name: 'sizes', acceptedAnswer: { '@type': 'Answer', text: '<p>S and L.</p>' } },
    ],
  });
});

it.each([undefined, 'https://example.com/q&a'])(
  'lists every page in a sitemap for %s, and has no dead link',
  async (baseUrl) => {
    const { read, folder } = await publish(FILES, { baseUrl });
    const prefix = baseUrl ? 'https://example.com/q&amp;a/' : '';
    const pages = [...read('sitemap.xml').matchAll(new RegExp(`<loc>${prefix}(.*?)</loc>`, 'g'))].map(
      ([, page]) => page!,
    );
    expect(pages).toHaveLength(10);
    for (const page of pages)
      for (const [, target] of read(page).matchAll(/(?:href|src)="([^":#]+)"/g))
        expect(existsSync(join(folder, dirname(page), target!)), `${page}: ${target}`).toBe(true);
  },
);

it('writes nothing if it is cancelled before the files', async () => {
  const [folder, controller] = [temporaryFolder(), new AbortController()];
  const job = watchedJob(controller.signal, (step) => step.startsWith('Writing') && controller.abort());
  await expect(publishFaq(await openProject(FILES), folder, {}, job)).rejects.toThrow(Cancelled);
  expect(readdirSync(folder)).toEqual([]);
});

it('speaks German to German answers', async () => {
  const { read } = await publish({
    'dialogues/a.yaml': 'topics: { default: [{ ask: Wann?, answer: Wir öffnen um neun. }] }',
  });
  expect(read('index.html')).toMatch(/lang="de"[^]*Häufige Fragen/);
});

it('removes the pages of an earlier run, and no file of anyone else', async () => {
  const { folder } = await publish(FILES, {}, temporaryFolder({ 'answers/mine.html': 'Mine' }));
  const { list } = await publish(
    { 'dialogues/a.yaml': 'topics: { default: [{ ask: ../../up, answer: A }] }' },
    {},
    folder,
  );
  expect(list('answers')).toEqual(['mine.html', 'up.html']);
});

it.each([
  [{ ...FILES, 'site/index.html': 'Mine' }, [], 'would be replaced'],
  [{ ...FILES, 'site/.botbench-faq.json': { format: 2 } }, [], 'newer Botbench'],
  [{ ...FILES, 'dialogues/other.yaml': 'topics: [' }, [], 'Mend these errors'],
  [FILES, ['--base-url', 'example.com'], 'no address for a site'],
  [{}, [], 'no answers'],
])('refuses without writing, case %#', async (files, flags, cause) => {
  const folder = temporaryFolder(files);
  const { status, errors } = await botbench(folder, ['faq', '-o', 'site', ...flags]);
  expect([status, errors]).toEqual([1, expect.stringContaining(cause)]);
  expect(existsSync(join(folder, 'site/site.css'))).toBe(false);
});

it('keeps the formatting of an HTML answer, and nothing that could run', () => {
  const hostile =
    '</div><h1 onclick="a()">T</h1><script>a()</script><a href=" javascript:a()">x</a><img src=x onerror=a()><b style="top:0">open';
  expect(cleanHtml([hostile]).html).toBe('<div><p class="heading">T</p><span>x</span><b>open</b></div>');
});

it('shows any plain answer as it is written', () => {
  const text = fc.string({ unit: fc.constantFrom('<b>', '&', 'amp;', '"', "'", 'a', ' x', 'https://a') });
  fc.assert(fc.property(text, (written) => void expect(textIn(paragraphs([written]))).toBe(written.trim())));
});
