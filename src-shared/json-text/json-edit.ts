// Edits that leave every other byte of a document alone: comments, order, spacing and line ends.
// The parser's own `modify` will not do: it reformats the lines around an edit and changes the first of two
// equal keys, where reading takes the last.
import { applyEdits, createScanner, type Edit, type Node } from 'jsonc-parser';
import { Refusal } from '#shared/problems/refusal';
import type { JsonPath } from '#shared/problems/source';
import { readJson } from '#shared/values/read-json';
import { writeIndentedJson, writeJson } from '#shared/values/write-json';
import { descend, readTree } from './json-tree';

/** Adds a value at the end of the list at `path`, creating the list if it is absent. */
export function appendToList(text: string, path: JsonPath, value: unknown): string {
  const { node, rest } = find(text, path);
  if (rest.length > 0 || node.type === 'null') return setValue(text, path, [value]);
  if (node.type !== 'array') throw wrongShape(path, 'a list in [ ]');
  return insert(text, node, '', value);
}

/** Sets the value at `path`, creating what leads to it. Undefined removes it. */
export function setValue(text: string, path: JsonPath, value: unknown): string {
  const { node, rest } = find(text, path);
  const [missing, ...further] = rest;
  if (value === undefined) {
    if (missing !== undefined || !node.parent) return text;
    if (node.parent.type === 'array') return remove(text, node);
    // An earlier field of the same name would come to light.
    return setValue(remove(text, node.parent), path, undefined);
  }
  if (missing === undefined || node.type === 'null') {
    const content = layOut(text, nest(rest, value), indentAt(text, node.offset));
    return applyEdits(text, [{ offset: node.offset, length: node.length, content }]);
  }
  const isField = typeof missing === 'string';
  if (node.type !== (isField ? 'object' : 'array')) {
    throw wrongShape(path.slice(0, -rest.length), isField ? 'an object in { }' : 'a list in [ ]');
  }
  return insert(text, node, isField ? `${JSON.stringify(missing)}: ` : '', nest(further, value));
}

function find(text: string, path: JsonPath): { node: Node; rest: JsonPath } {
  const { fault } = readJson(text, { lenient: true });
  const root = fault ? undefined : readTree(text);
  if (root) return descend(root, path);
  throw new Refusal('invalid', 'The file is not valid JSON, so Botbench cannot edit it. Mend it first.');
}

function wrongShape(path: JsonPath, shape: string): Refusal {
  const subject = path.length > 0 ? `"${path.join('.')}"` : 'The file';
  return new Refusal('invalid', `${subject} must be ${shape} for this edit. Mend it first.`);
}

function nest(path: JsonPath, value: unknown): unknown {
  return path.reduceRight(
    (inner, key) => (typeof key === 'number' ? [inner] : new Map([[key, inner]])),
    value,
  );
}

/** Adds an entry at the end of a list or object, laid out like those before it. */
function insert(text: string, container: Node, label: string, value: unknown): string {
  const last = container.children?.at(-1);
  const closer = endOf(container) - 1;
  const comma = last && commaAfter(text, last);
  const edits: Edit[] = last && comma === undefined ? [{ offset: endOf(last), length: 0, content: ',' }] : [];

  // After any comments, which belong to what they follow.
  const offset = text.slice(0, closer).trimEnd().length;
  const closesOnOwnLine = /[\r\n]/.test(text.slice(offset, closer));
  const trailingComma = comma === undefined ? '' : ',';
  if (last && !closesOnOwnLine) {
    edits.push({ offset, length: 0, content: ` ${label}${writeJson(value)}${trailingComma}` });
  } else {
    const outer = indentAt(text, container.offset);
    const indent = last ? indentAt(text, last.offset) : outer + indentUnit(text);
    const entry = `${lineEnd(text)}${indent}${label}${layOut(text, value, indent)}${trailingComma}`;
    edits.push({ offset, length: 0, content: closesOnOwnLine ? entry : entry + lineEnd(text) + outer });
  }
  return applyEdits(text, edits);
}

/** Takes out a list item or a field, with one comma and the space before it. */
function remove(text: string, entry: Node): string {
  const siblings = entry.parent?.children ?? [];
  const previous = siblings[siblings.indexOf(entry) - 1];
  const comma = commaAfter(text, entry) ?? (previous && commaAfter(text, previous));

  const lead = text.slice(0, entry.offset).trimEnd().length;
  const sharesItsLine = !/^[ \t]*,?[ \t]*[\r\n]/.test(text.slice(endOf(entry)));
  // The line break may be what ends a comment, and then has to stay for whatever else is on this line.
  const offset = sharesItsLine && /[\r\n]/.test(text.slice(lead, entry.offset)) ? entry.offset : lead;
  const edits = [{ offset, length: endOf(entry) - offset, content: '' }];
  if (comma !== undefined) edits.push({ offset: comma, length: 1, content: '' });
  return applyEdits(text, edits);
}

function commaAfter(text: string, node: Node): number | undefined {
  const scanner = createScanner(text, true);
  scanner.setPosition(endOf(node));
  scanner.scan();
  return text[scanner.getTokenOffset()] === ',' ? scanner.getTokenOffset() : undefined;
}

/** A value in the file's own indentation and line ends. */
function layOut(text: string, value: unknown, indent: string): string {
  const unit = indentUnit(text);
  const end = lineEnd(text);
  return writeIndentedJson(value)
    .trimEnd()
    .replace(/\n( *)/g, (_, spaces: string) => end + indent + unit.repeat(spaces.length / 2));
}

function indentAt(text: string, offset: number): string {
  const start = Math.max(text.lastIndexOf('\n', offset), text.lastIndexOf('\r', offset)) + 1;
  return /^[ \t]*/.exec(text.slice(start, offset))?.[0] ?? '';
}

function indentUnit(text: string): string {
  return /^[ \t]+(?=["[{])/m.exec(text)?.[0] ?? '  ';
}

function lineEnd(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? '\n';
}

function endOf({ offset, length }: Node): number {
  return offset + length;
}
