import { printDecimal } from './print';
import { Decimal, isMap } from './value';

/** Compact JSON of Values and plain data, mixed at will. Fields that are undefined are left out. */
export function writeJson(data: unknown): string {
  if (typeof data === 'bigint') return String(data);
  if (typeof data !== 'object' || data === null) return JSON.stringify(data) ?? 'null';
  if (data instanceof Decimal) {
    return Number.isFinite(data.value) ? printDecimal(data) : `"${printDecimal(data)}"`;
  }
  if (Array.isArray(data)) return `[${data.map(writeJson).join(',')}]`;
  return `{${fieldsOf(data)
    .map(([key, item]) => `${JSON.stringify(key)}:${writeJson(item)}`)
    .join(',')}}`;
}

const INDENT = '  ';
const WIDTH = 100;

/** JSON for people: indented, with short runs of plain values on one line, and a final line break. */
export function writeIndentedJson(data: unknown): string {
  return `${indented(data, '', 0)}\n`;
}

function indented(data: unknown, indent: string, keyWidth: number): string {
  if (isLeaf(data)) return writeJson(data);
  const isArray = Array.isArray(data);
  const entries = isArray
    ? data.map((item: unknown) => ['', item] as const)
    : fieldsOf(data as object).map(([key, item]) => [`${JSON.stringify(key)}: `, item] as const);
  if (entries.length === 0) return isArray ? '[]' : '{}';

  const inner = indent + INDENT;
  const parts = entries.map(([label, item]) => label + indented(item, inner, label.length));
  if (indent && entries.every(([, item]) => isLeaf(item))) {
    const line = isArray ? `[${parts.join(', ')}]` : `{ ${parts.join(', ')} }`;
    if (indent.length + keyWidth + line.length <= WIDTH) return line;
  }
  const body = parts.map((part) => inner + part).join(',\n');
  return isArray ? `[\n${body}\n${indent}]` : `{\n${body}\n${indent}}`;
}

function isLeaf(data: unknown): boolean {
  return typeof data !== 'object' || data === null || data instanceof Decimal;
}

function fieldsOf(data: object): [string, unknown][] {
  return isMap(data) ? [...data] : Object.entries(data).filter(([, item]) => item !== undefined);
}
