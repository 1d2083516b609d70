import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { readDialogues } from '#shared/dialogues/read-dialogues';
import { openProject, zipOf } from '../../../test-support/archives';
import { botbench } from '../../../test-support/cli';
import { projectFiles } from '../../../test-support/documents';
import { temporaryFolder } from '../../../test-support/folders';
import { answersOf, importFile } from '../../../test-support/importing';
import { proposeKnowledge } from './propose';
import { readQuestionCsv } from './question-sheet';

const SHEET = `Topic,Question,Answer
Shop > Hours,"When do you open?
opening hours","At nine, ""sharp""."
Shipping,delivery,Three days. Grüße!
Shipping,delivery abroad,A week.
`;

const pathIn = (bot: string): string => join(bot, 'dialogues/faq.yaml');
const textIn = (bot: string): string => readFileSync(pathIn(bot), 'utf8');
const topicsIn = (bot: string) => readDialogues('', textIn(bot)).content?.topics;

const DIALOGUES = [
  { ask: ['When do you open?', 'opening hours'], answer: 'At nine, "sharp".', category: 'Shop/Hours' },
  { ask: 'delivery abroad', answer: 'A week.', category: 'Shipping' },
  { ask: 'delivery', answer: 'Three days. Grüße!', category: 'Shipping' },
];

const workbook = (cells: string): Uint8Array =>
  zipOf({
    'xl/workbook.xml':
      '<workbook><sheets><sheet name="Notes" r:id="b"/><sheet name="FAQ" r:id="a"/></sheets></workbook>',
    'xl/_rels/workbook.xml.rels':
      '<Relationships><Relationship Id="a" Target="/xl/worksheets/one.xml"/><Relationship Id="b" Target="worksheets/two.xml"/></Relationships>',
    'xl/sharedStrings.xml':
      '<sst><si><t>Question</t></si><si><r><t>Ans</t></r><r><t>wer</t></r><rPh><t>x</t></rPh></si></sst>',
    'xl/worksheets/two.xml': '<worksheet><row r="1"><c r="A1"><v>1</v></c></row></worksheet>',
    'xl/worksheets/one.xml': `<worksheet><row r="2"><c r="B2" t="s"><v>0</v></c><c r="D2" t="s"><v>1</v></c></row>${cells}</worksheet>`,
  });

describe('a first import', () => {
  it('makes a bot without findings, in which each question gets its own answer', async () => {
    const { bot, status } = await importFile('faq.csv', SHEET);
    expect([status, topicsIn(bot)]).toEqual([0, { default: DIALOGUES }]);
    expect((await botbench(bot, ['check', '--json'])).output).toBe('[]\n');
    expect(await answersOf(bot, 'your OPENING hours?', 'delivery abroad', 'delivery', 'eh')).toEqual([
      'At nine, "sharp".',
      'A week.',
      'Three days. Grüße!',
      'Sorry, I have no answer to that yet.',
    ]);
  });

  const german =
    'Unsere FAQ;;;;;\r\n;;;;;\r\n FRAGE ;Variante 1;Antwort:;Thema;Unterthema;\r\n' +
    'When do you open?;opening hours;"At nine, ""sharp"".";Shop;Hours;\r\n' +
    'delivery;;Three days. Grüße!;Shipping;;\r\ndelivery abroad;;A week.;Shipping;;\r\n';
  it.each(
    Object.entries({
      'German Excel': iconv.encode(german, 'windows-1252'),
      'Unicode text': iconv.encode(german.replaceAll(';', '\t'), 'utf-16le', { addBOM: true }),
      'a sep= line': `\ufeffsep=,\n${SHEET}`,
    }),
  )('gives the same dialogues for %s, whatever the file is called', async (_, content) => {
    expect(topicsIn((await importFile('faq.dat', content)).bot)).toEqual({ default: DIALOGUES });
  });

  it('reads a workbook, and says what it could not take as shown', async () => {
    const row =
      '<row r="3"><c r="B3" t="inlineStr"><is><t>Q&amp;A day</t></is></c><c r="D3" s="4"><v>46000</v></c></row>';
    const { bot, output } = await importFile('faq.xlsx', workbook(row));
    expect(topicsIn(bot)).toEqual({ default: [{ ask: 'Q&A day', answer: '46000' }] });
    expect(output).toMatch(/Sheet "Notes": It has no questions[^]*faq.xlsx:3:1: .*without its format/);
  });

  it('joins rows that repeat an answer, and reports those that it skips', async () => {
    const long = 'We open at nine sharp.';
    const rows = `Question,Answer,Owner\nopen,${long},Al\nhours,${long}\ndogs,Yes.\ncats,Yes.\nwifi,\n,Orphan\nDogs?,No.`;
    const { bot, output } = await importFile('faq.csv', rows);
    expect(topicsIn(bot)?.default?.map(({ ask }) => ask)).toEqual([['open', 'hours'], 'dogs', 'cats']);
    expect(output.split('\n').slice(0, 4)).toEqual([
      expect.stringMatching(/^faq.csv:1:1: .*column "Owner"/),
      expect.stringMatching(/^faq.csv:6:1: .*"wifi" has no answer/),
      expect.stringMatching(/^faq.csv:7:1: .*"Orphan" has no question/),
      expect.stringMatching(/^faq.csv:8:1: .*line 4 asks the same/),
    ]);
  });

  it('takes what looks like a template or a placeholder as text', async () => {
    const answer = '{properties.x} $age$ %food% \\$b$ 5% <b> https://example.com/%C3%A4';
    const { bot } = await importFile('faq.csv', `Question,Answer\nWhat is $age$?,${answer}`);
    expect((await botbench(bot, ['check', '--json'])).output).toBe('[]\n');
    expect(await answersOf(bot, 'what is $age$')).toEqual([answer]);
  });

  it('writes nothing for a preview', async () => {
    const { bot, output } = await importFile('faq.csv', SHEET, { flags: ['--preview'] });
    expect(output).toBe('CREATE dialogues/faq.yaml\nCREATE workflows/main.json\nCREATE agents/faq.json\n');
    expect(existsSync(bot)).toBe(false);
  });

  it('leaves a hand-written bot alone, and says how to use the dialogues', async () => {
    const { output } = await importFile('faq.csv', SHEET, { bot: temporaryFolder(projectFiles([], {})) });
    expect(output).toMatch(/No workflow uses these dialogues[^]*\(1 file written\)/);
  });

  it.each([
    ['name,price\napple,1', 'starts with "name", "price"'],
    ['Question,Answer\nopen,At nine, sharp', 'Line 2 of faq.csv has "sharp" in column C'],
    ['Question,Answer\nopen,"At nine', 'Line 2 opens a quote'],
    ['Question,Answer\n', 'no row with both'],
    ['Question,Answer\nopen,At nine\0 sharp', 'Line 2 holds an invisible NUL'],
    [' \n', 'is empty'],
    ['{"name": "x"}', 'is JSON'],
    [Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'Save it as CSV'],
    [Buffer.from('89504e470d0a1a0a0000000d49', 'hex'), 'neither text nor a ZIP'],
  ])('refuses %j and creates nothing', async (content, cause) => {
    const { bot, status, errors } = await importFile('faq.csv', content);
    expect([status, errors, existsSync(bot)]).toEqual([1, expect.stringContaining(cause), false]);
  });

  it('stores any answer as it was written', async () => {
    const project = await openProject();
    const answer = fc
      .string({ unit: fc.constantFrom(...'a1 \n"\',;:#{[-*&|\\é') })
      .map((text) => `x${text}`.trim());
    fc.assert(
      fc.property(answer, fc.constantFrom(',', ';', '\t'), (written, delimiter) => {
        const csv = stringify(
          [
            ['Question', 'Answer'],
            ['007', written],
          ],
          { delimiter },
        );
        const settings = { name: 'faq.csv', notes: [], overwrite: false };
        const [change] = proposeKnowledge(project, readQuestionCsv(csv, 'faq.csv'), settings).changes;
        expect(readDialogues('', change!.after!).content?.topics.default).toEqual([
          { ask: '007', answer: written },
        ]);
      }),
      { numRuns: 40 },
    );
  });
});

describe('a second import', () => {
  const LATER =
    'Question,Answer\ndelivery|shipping time,Two days.\nfree delivery,From 30.\npets,Welcome.\ncards,All.';

  async function editedBot(): Promise<string> {
    const { bot } = await importFile('faq.csv', SHEET);
    writeFileSync(
      pathIn(bot),
      `# Mine\n${textIn(bot).replace('A week.', 'Ten days. # checked')}`.replaceAll('\n', '\r\n'),
    );
    return bot;
  }

  it('changes nothing if there is nothing new', async () => {
    const bot = await editedBot();
    const before = textIn(bot);
    const { status, output } = await importFile('faq.csv', SHEET, { bot });
    expect([status, textIn(bot)]).toEqual([0, before]);
    expect(output).toContain('another version of the answer to "delivery abroad", which was kept');
  });

  it('adds questions and phrasings, and keeps every edit', async () => {
    const bot = await editedBot();
    await importFile('more.csv', LATER, { bot });
    expect(textIn(bot)).toMatch(/^# Mine\r\n[^]*Ten days. # checked\r\n/);
    expect(textIn(bot)).not.toMatch(/[^\r]\n/);
    expect(await answersOf(bot, 'delivery abroad', 'shipping time', 'free delivery', 'cards')).toEqual([
      'Ten days.',
      'Three days. Grüße!',
      'From 30.',
      'All.',
    ]);
  });

  it('replaces the answers that differ with --overwrite, and nothing else', async () => {
    const bot = await editedBot();
    await importFile('faq.csv', LATER, { bot, flags: ['--overwrite'] });
    expect(await answersOf(bot, 'delivery', 'delivery abroad')).toEqual(['Two days.', 'Ten days.']);
  });

  it('takes a new question as new, though it shares a keyword with another', async () => {
    const bot = await editedBot();
    await importFile('faq.csv', 'Question,Answer\nholidays|opening hours,Closed.', { bot });
    expect(await answersOf(bot, 'holidays', 'opening hours')).toEqual(['Closed.', 'At nine, "sharp".']);
  });

  it.each([
    'topics: { default: [{ ask: delivery, answer: Soon }] }',
    'topics:\n  default:\n  - { ask: delivery, answer: Soon } # why',
    'topics:\n  priority:\n    - ask: delivery\n      answer: |\n        Soon\n\n  default:\nfallback: Eh?',
  ])('revises and extends a file laid out as %j', async (layout) => {
    const bot = temporaryFolder({ 'dialogues/faq.yaml': layout });
    await importFile('faq.csv', LATER, { bot, flags: ['--overwrite'] });
    expect(Object.values(topicsIn(bot)!).flat()).toEqual(
      expect.arrayContaining([
        { ask: ['delivery', 'shipping time'], answer: 'Two days.' },
        { ask: 'free delivery', answer: 'From 30.' },
        { ask: 'cards', answer: 'All.' },
      ]),
    );
  });

  it('refuses to add to a file with errors', async () => {
    const { bot } = await importFile('faq.csv', SHEET);
    writeFileSync(pathIn(bot), 'topics: [');
    expect((await importFile('faq.csv', LATER, { bot })).errors).toContain('Mend it first');
    expect(textIn(bot)).toBe('topics: [');
  });
});
