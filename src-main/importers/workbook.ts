// The cells of an .xlsx file. Formulas give their last result, and formats are not applied.
import { strFromU8, unzipSync } from 'fflate';
import { formatBytes, LIMITS } from '#shared/limits';
import { Refusal } from '#shared/problems/refusal';
import { fieldOf, findAll, readXml, type Element } from './xml';

export interface Worksheet {
  readonly name: string;
  /** Those that hold something. */
  readonly rows: readonly WorksheetRow[];
}

export interface WorksheetRow {
  readonly line: number;
  readonly texts: readonly string[];
  /** Columns whose number the spreadsheet may show as a date, a price or a percentage. */
  readonly formatted?: readonly number[];
}

const WORKBOOK = 'xl/workbook.xml';
const PARTS = /^xl\/(workbook\.xml|sharedStrings\.xml|_rels\/workbook\.xml\.rels|worksheets\/[^/]+\.xml)$/;
const MOST_COLUMNS = 1000;

export function isWorkbook(bytes: Uint8Array): boolean {
  let isFound = false;
  try {
    unzipSync(bytes, { filter: ({ name }) => ((isFound ||= name === WORKBOOK), false) });
  } catch {
    return false;
  }
  return isFound;
}

export function readWorkbook(bytes: Uint8Array, name: string): Worksheet[] {
  const parts = unpackParts(bytes, name);
  const elements = (part: string, element: string): Element[] =>
    parts[part] ? findAll(readXml(strFromU8(parts[part]), name), element) : [];
  const strings = elements('xl/sharedStrings.xml', 'si').map(richText);
  const relations = elements('xl/_rels/workbook.xml.rels', 'relationship');
  return elements(WORKBOOK, 'sheet').map((sheet) => {
    const relation = relations.find((one) => fieldOf(one, 'id') === fieldOf(sheet, 'id'));
    const part = `xl/${relation && fieldOf(relation, 'target').replace(/^\/xl\//, '')}`;
    const rows = elements(part, 'row').map((row, at) => readRow(row, at, strings));
    return { name: fieldOf(sheet, 'name'), rows: rows.filter(({ texts }) => texts.length > 0) };
  });
}

function unpackParts(bytes: Uint8Array, name: string): Record<string, Uint8Array> {
  let unpacked = 0;
  try {
    return unzipSync(bytes, {
      filter(entry) {
        if (!PARTS.test(entry.name)) return false;
        unpacked += entry.originalSize;
        if (unpacked <= LIMITS.fileBytes) return true;
        const limit = formatBytes(LIMITS.fileBytes);
        throw new Refusal(
          'too-large',
          `${name} unpacks to more than ${limit}, the limit. Save its sheet as CSV.`,
        );
      },
    });
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal('invalid', `${name} is a damaged workbook. Save it again, or as CSV.`);
  }
}

function readRow(row: Element, position: number, strings: readonly string[]): WorksheetRow {
  const texts: string[] = [];
  const formatted: number[] = [];
  let column = -1;
  for (const cell of findAll(row, 'c')) {
    const letters = /^[A-Z]+/.exec(cell.attributes.get('r') ?? '')?.[0];
    column = letters
      ? [...letters].reduce((sum, letter) => 26 * sum + parseInt(letter, 36) - 9, 0) - 1
      : column + 1;
    const [type = 'n', value] = [cell.attributes.get('t'), fieldOf(cell, 'v')];
    const text = type === 's' ? strings[Number(value)] : type === 'inlineStr' ? richText(cell) : value;
    if (!text?.trim() || column >= MOST_COLUMNS) continue;
    texts[column] = type === 'b' ? String(text === '1') : text.trim();
    if (type === 'n' && Number(cell.attributes.get('s')) > 0) formatted.push(column);
  }
  const line = Number(row.attributes.get('r')) || position + 1;
  return { line, texts: Array.from(texts, (text) => text ?? ''), formatted };
}

/** `rPh` holds the pronunciation of Japanese text. Control characters are written as `_x000D_`. */
function richText(element: Element): string {
  if (element.name !== 't')
    return element.children
      .filter(({ name }) => name !== 'rph')
      .map(richText)
      .join('');
  return element.text
    .replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .replace(/\r\n?/g, '\n');
}
