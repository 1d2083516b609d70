// Where the items of a YAML map or list stand in the text.
import { isCollection, isNode, isPair, type Node, type Pair, type YAMLMap, type YAMLSeq } from 'yaml';
import type { Span } from '#shared/problems/source';

export type Collection = YAMLMap | YAMLSeq;

/** From its dash or key to the end of its value. */
export function spanOfItem(text: string, collection: Collection, position: number): Span {
  const item = collection.items[position];
  const start = startOf(isPair(item) ? item.key : item);
  const hasDash = !collection.flow && !isPair(item);
  const dash = hasDash ? dashBefore(text, collection, position, start) : start;
  return { start: dash, end: Math.max(endOf(text, item), hasDash ? dash + 1 : 0) };
}

export function startOf(node: unknown): number {
  return (isNode(node) && node.range?.[0]) || 0;
}

/** Of what is written, without the comments and empty lines that the parser counts to a block. */
export function endOf(text: string, node: unknown): number {
  if (isPair(node)) return isWritten(node.value) ? endOf(text, node.value) : afterColon(text, node);
  if (isCollection(node) && !node.flow) return spanOfItem(text, node, node.items.length - 1).end;
  const [start = 0, end = 0] = (isNode(node) && node.range) || [];
  return start === end ? 0 : start + text.slice(start, end).trimEnd().length;
}

export function isWritten(node: unknown): node is Node {
  return isNode(node) && node.range?.[0] !== node.range?.[1];
}

export function afterColon(text: string, { key }: Pair): number {
  const end = endOf(text, key);
  return end + (/^\s*:/.exec(text.slice(end, end + 200))?.[0].length ?? 0);
}

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

/** Before the line break. */
export function lineEnd(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  if (end < 0) return text.length;
  return text[end - 1] === '\r' ? end - 1 : end;
}

export function columnOf(text: string, offset: number): number {
  return offset - lineStart(text, offset);
}

/** False for the first item of a block that begins after a dash. */
export function beginsLine(text: string, offset: number): boolean {
  return text.slice(lineStart(text, offset), offset).trim() === '';
}

/** The start of the comment lines that stand right above an item and at its depth, or else of its own line. */
export function startWithComments(text: string, offset: number): number {
  const comment = `${' '.repeat(columnOf(text, offset))}#`;
  let start = lineStart(text, offset);
  while (start > 0 && text.startsWith(comment, lineStart(text, start - 1)))
    start = lineStart(text, start - 1);
  return start;
}

function dashBefore(text: string, list: Collection, position: number, offset: number): number {
  if (position === 0) return startOf(list);
  const indent = columnOf(text, startOf(list));
  let line = lineStart(text, offset);
  while (line > 0 && !text.startsWith(`${' '.repeat(indent)}-`, line)) line = lineStart(text, line - 1);
  return line + indent;
}
