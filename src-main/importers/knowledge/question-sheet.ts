import { Refusal } from '#shared/problems/refusal';
import { columnLetters, textsOf } from '#shared/tables/rows';
import { readSheet } from '#shared/tables/sheet';
import { readWorkbook, type WorksheetRow } from '../workbook';
import { quote, type Entry, type Knowledge, type Skipped } from './knowledge';

/** Matched against a heading in lower case, without its punctuation or a number at its end. */
const HEADINGS = {
  question: /^((user |customer |main )?questions?|q|ask|input|(kunden|nutzer|haupt)?fragen?)$/,
  phrasings:
    /^((other |alternative? |alternate |similar )?(phrasings?|questions?|formulations?)|alternatives?|variants?|variations?|synonym[se]?|utterances?|keywords?|alternativen|(weitere |alternative )?(fragen?|formulierung(en)?)|(frage)?varianten?|(stich|schlag)w(o|ö)rte?r?)$/,
  answer: /^((bot )?(answers?|responses?)|a|reply|antwort(en|text)?)$/,
  topic: /^(topics?|category|categories|section|theme|thema|themen|kategorien?|rubrik|bereich)$/,
  subtopic: /^(sub ?topics?|sub ?category|unterthema|unterkategorie)$/,
  link: /^(link|url)$/,
  image: /^(image|picture|bild)$/,
  buttons: /^(buttons?|quick replies|schaltflächen)$/,
};

type Column = keyof typeof HEADINGS;

const REMEDY = 'Head the columns Question and Answer (or Frage and Antwort), and optionally Topic.';

export function readQuestionCsv(text: string, name: string): Knowledge {
  const { header, rows, fault } = readSheet(text, isHeader);
  if (fault) throw new Refusal('invalid', `${name} cannot be read. ${fault.message}`);
  const all = [...(header ? [header] : []), ...rows];
  return joinSheets(
    [
      readRows(
        all.map((row) => ({ line: row.line, texts: textsOf(row) })),
        name,
      ),
    ],
    name,
  );
}

/** Every sheet that has the headings is read. */
export function readQuestionWorkbook(bytes: Uint8Array, name: string): Knowledge {
  const sheets = readWorkbook(bytes, name).filter(({ rows }) => rows.length > 0);
  const headed = sheets.filter(({ rows }) => rows.some(({ texts }) => isHeader(texts)));
  const taken = headed.length > 0 ? headed : sheets.slice(0, 1);
  const read = sheets.map((sheet): Knowledge => {
    const { entries, skipped, language } = taken.includes(sheet)
      ? readRows(sheet.rows, name)
      : {
          entries: [],
          skipped: [{ line: 1, message: `It has no questions and was skipped. ${REMEDY}` }],
          language: undefined,
        };
    const prefix = sheets.length > 1 ? `Sheet ${quote(sheet.name)}: ` : '';
    return {
      entries,
      language,
      skipped: skipped.map(({ line, message }) => ({ line, message: prefix + message })),
    };
  });
  return joinSheets(read, name);
}

function joinSheets(sheets: readonly Knowledge[], name: string): Knowledge {
  const entries = sheets.flatMap((sheet) => sheet.entries);
  if (entries.length === 0)
    throw new Refusal(
      'invalid',
      `${name} has no row with both a question and an answer. Add some below its headings.`,
    );
  const language = sheets.find((sheet) => sheet.language)?.language;
  return { entries, language, skipped: sheets.flatMap(({ skipped }) => skipped) };
}

function columnCalled(heading: string): Column | undefined {
  const plain = heading
    .normalize()
    .toLowerCase()
    .replace(/\(.*?\)/g, '')
    .replace(/\P{L}+/gu, ' ')
    .trim();
  return (Object.keys(HEADINGS) as Column[]).find((column) => HEADINGS[column].test(plain));
}

function isHeader(texts: readonly string[]): boolean {
  const columns = texts.map(columnCalled);
  return columns.includes('answer') && (columns.includes('question') || columns.includes('phrasings'));
}

function readRows(rows: readonly WorksheetRow[], name: string): Knowledge {
  const at = rows.findIndex(({ texts }) => isHeader(texts));
  const header = rows[at] ?? impliedHeader(rows, name);
  const columns = header.texts.map(columnCalled);
  const skipped: Skipped[] = header.texts
    .filter((heading, column) => heading && !columns[column])
    .map((heading) => ({
      line: header.line,
      message: `The column ${quote(heading)} is none that Botbench knows, and was skipped.`,
    }));

  const entries: Entry[] = [];
  for (const row of rows.slice(at + 1)) {
    if (row.texts.join('\n') === header.texts.join('\n')) continue;
    refuseUnheaded(row, header, name);
    const entry = readEntry(row, columns);
    const last = entries.at(-1);
    const skip = (message: string): number => skipped.push({ line: row.line, message });
    const [question] = entry.phrasings;
    if (!question) skip(`The row ${quote(row.texts.join(' ').trim())} has no question, and was skipped.`);
    else if (!entry.answer) skip(`${quote(question)} has no answer, and was skipped.`);
    else if (last && isRephrasing(entry, last))
      entries[entries.length - 1] = { ...last, phrasings: [...last.phrasings, ...entry.phrasings] };
    else entries.push(entry);
    if (row.formatted?.some((column) => columns[column] === 'answer'))
      skip(`The answer ${quote(entry.answer)} is a number, and was taken without its format. Check it.`);
  }
  const isGerman = header.texts.some((heading) => /antwort/i.test(heading));
  return { entries, skipped, language: at < 0 ? undefined : isGerman ? 'de' : 'en' };
}

/** A first row that asks something is no header, so two columns need none. */
function impliedHeader(rows: readonly WorksheetRow[], name: string): WorksheetRow {
  const [first] = rows;
  if (first?.texts[0]?.endsWith('?') && first.texts.length === 2)
    return { line: 0, texts: ['Question', 'Answer'] };
  const found =
    (rows.find(({ texts }) => texts.length > 1) ?? first)?.texts.filter(Boolean).slice(0, 6) ?? [];
  throw new Refusal(
    'invalid',
    `${name} has no headings for questions and answers; it starts with ${found.map(quote).join(', ') || 'empty rows'}. ${REMEDY} A table of things, such as products, belongs in the project’s entities folder.`,
  );
}

/** Taking such a row would cut its answer short at a separator. */
function refuseUnheaded({ line, texts }: WorksheetRow, header: WorksheetRow, name: string): void {
  const column = texts.findIndex((text, at) => text && at >= header.texts.length);
  if (column < 0) return;
  throw new Refusal(
    'invalid',
    `Line ${line} of ${name} has ${quote(texts[column] ?? '')} in column ${columnLetters(column)}, which has no heading. Put a cell that holds the separator in quotes, or give the column a heading.`,
  );
}

function readEntry({ line, texts }: WorksheetRow, columns: readonly (Column | undefined)[]): Entry {
  const cells = (column: Column): string[] => texts.filter((text, at) => text && columns[at] === column);
  const parts = (column: Column, separator: RegExp): string[] =>
    cells(column).flatMap((text) =>
      text
        .split(separator)
        .map((part) => part.trim())
        .filter(Boolean),
    );
  return {
    line,
    phrasings: [...parts('question', /[\n|]|(?<=\?)\s*;/), ...parts('phrasings', /[\n|;]/)],
    answer: cells('answer').join('\n\n'),
    topics: [...parts('topic', /[/>]/), ...parts('subtopic', /[/>]/)],
    link: cells('link')[0],
    image: cells('image')[0],
    buttons: parts('buttons', /[\n|;]/),
  };
}

/** Unrelated questions may well share a short answer such as "Yes, we do." */
function isRephrasing(entry: Entry, above: Entry): boolean {
  const replyOf = (one: Entry): string => JSON.stringify({ ...one, line: 0, phrasings: [] });
  return entry.answer.split(/\s+/).length > 3 && replyOf(entry) === replyOf(above);
}
