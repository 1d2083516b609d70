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
  const parts: string[] = [];
  eachField(data, (item, key) => parts.push(`${JSON.stringify(key)}:${writeJson(item)}`));
  return `{${parts.join(',')}}`;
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
  const inner = indent + INDENT;
  const parts: string[] = [];
  let mayShareLine = indent !== '';
  const add = (item: unknown, label: string): void => {
    mayShareLine &&= isLeaf(item);
    parts.push(label + indented(item, inner, label.length));
  };
  if (isArray) for (const item of data) add(item, '');
  else eachField(data as object, (item, key) => add(item, `${JSON.stringify(key)}: `));
  if (parts.length === 0) return isArray ? '[]' : '{}';

  if (mayShareLine) {
    const line = isArray ? `[${parts.join(', ')}]` : `{ ${parts.join(', ')} }`;
    if (indent.length + keyWidth + line.length <= WIDTH) return line;
  }
  // Unlike `join`, this copies nothing, or each level of nesting would copy all the text inside it.
  const body = parts.reduce((text, part) => `${text},\n${inner}${part}`);
  return isArray ? `[\n${inner}${body}\n${indent}]` : `{\n${inner}${body}\n${indent}}`;
}

function isLeaf(data: unknown): boolean {
  return typeof data !== 'object' || data === null || data instanceof Decimal;
}

function eachField(data: object, visit: (item: unknown, key: string) => void): void {
  if (isMap(data)) {
    for (const [key, item] of data) visit(item, key);
    return;
  }
  for (const key of Object.keys(data)) {
    const item = (data as Record<string, unknown>)[key];
    if (item !== undefined) visit(item, key);
  }
}
