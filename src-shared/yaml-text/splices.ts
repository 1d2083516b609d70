// The smallest change of text that replaces, adds or removes one item. Texts here end their lines with \n or \r\n.
import { isCollection, isMap, isPair, isScalar, isSeq } from 'yaml';
import type { Span } from '#shared/problems/source';
import {
  afterColon,
  beginsLine,
  columnOf,
  endOf,
  isWritten,
  lineEnd,
  lineStart,
  spanOfItem,
  startOf,
  startWithComments,
  type Collection,
} from './items';
import { printBlock, printInline } from './print';

export interface Splice extends Span {
  /** With \n for a line end. */
  readonly text: string;
}

/** An item of a map or list. */
export interface Slot {
  readonly parent: Collection;
  readonly position: number;
}

export function valueOf({ parent, position }: Slot): unknown {
  const item = parent.items[position];
  return isPair(item) ? item.value : item;
}

export function replaceItem(text: string, slot: Slot, value: unknown): Splice {
  const { parent, position } = slot;
  const [item, old] = [parent.items[position], valueOf(slot)];
  const { start, end } = spanOfItem(text, parent, position);
  const wasBlock = isCollection(old) && !old.flow;
  const inline = printInline(value, parent.flow === true, isScalar(old) ? old.type : undefined);
  const isBlock = !parent.flow && (wasBlock ? hasItems(value) : holdsCollection(value) && !isFullFlow(old));
  if (isWritten(old) && !wasBlock && !isBlock) return { start: startOf(old), end, text: inline };

  const indent = columnOf(text, start) + 2;
  if (!isPair(item))
    return { start: start + 1, end, text: ` ${isBlock ? joined(printBlock(value), indent) : inline}` };
  const from = afterColon(text, item);
  const colon = text[from - 1] === ':' ? '' : ':';
  if (!isBlock && !wasBlock) return { start: from, end, text: `${colon} ${inline}` };
  // A comment beside the key stays there.
  const rest = text.slice(wasBlock ? from : end, lineEnd(text, wasBlock ? from : end));
  const comment = /^\s+#/.test(rest) ? rest : '';
  const written = isBlock ? comment + joined(['', ...printBlock(value)], indent) : ` ${inline}${comment}`;
  return { start: from, end: lineEnd(text, end), text: written };
}

/** Adds to a map or list that is not empty. `added` is one of the same sort, with the one new item. */
export function addItem(text: string, slot: Slot, added: object): Splice {
  const { parent, position } = slot;
  const neighbour = Math.min(position, parent.items.length - 1);
  if (!parent.flow) {
    const model = valueOf({ parent, position: neighbour });
    return addLines(text, slot, printBlock(added, !isSeq(parent) || !isMap(model) || model.flow === true));
  }
  const { start, end } = spanOfItem(text, parent, neighbour);
  const item = printInline(added, true).slice(1, -1).trim();
  const comma = beginsLine(text, start) ? joined([',', ''], columnOf(text, start)) : ', ';
  return position === neighbour
    ? { start, end: start, text: item + comma }
    : { start: end, end, text: comma + item };
}

/** Adds the lines of an item, which are not indented yet, to a block. */
export function addLines(text: string, { parent, position }: Slot, lines: readonly string[]): Splice {
  const neighbour = Math.min(position, parent.items.length - 1);
  const { start, end } = spanOfItem(text, parent, neighbour);
  const indent = columnOf(text, start);
  if (position > neighbour) {
    const at = lineEnd(text, end);
    return { start: at, end: at, text: joined(['', ...lines], indent) };
  }
  const at = beginsLine(text, start) ? startWithComments(text, start) + indent : start;
  return { start: at, end: at, text: joined([...lines, ''], indent) };
}

/** Removes from a map or list that has other items. */
export function removeItem(text: string, { parent, position }: Slot, withComments = false): Splice {
  const { start, end } = spanOfItem(text, parent, position);
  if (!parent.flow && beginsLine(text, start)) {
    const from = withComments ? startWithComments(text, start) : lineStart(text, start);
    const next = text.indexOf('\n', end) + 1;
    return next > 0
      ? { start: from, end: next, text: '' }
      : { start: lineEnd(text, from - 1), end: text.length, text: '' };
  }
  return position + 1 < parent.items.length
    ? { start, end: spanOfItem(text, parent, position + 1).start, text: '' }
    : { start: spanOfItem(text, parent, position - 1).end, end, text: '' };
}

/** The lines of an item in a block, with its comments and without its indentation. */
export function linesOfItem(text: string, { parent, position }: Slot): string[] {
  const { start, end } = spanOfItem(text, parent, position);
  const indent = columnOf(text, start);
  const from = beginsLine(text, start) ? startWithComments(text, start) + indent : start;
  const outdent = new RegExp(`\\r?\\n {0,${indent}}`);
  return text.slice(from, lineEnd(text, end)).split(outdent);
}

export function renameKey(text: string, { parent, position }: Slot, name: string): Splice {
  const item = parent.items[position];
  const key = isPair(item) ? item.key : item;
  return { start: startOf(key), end: endOf(text, key), text: printInline(name, true) };
}

export function hasItems(value: unknown): boolean {
  return itemsOf(value).length > 0;
}

function holdsCollection(value: unknown): boolean {
  return itemsOf(value).some(hasItems);
}

function itemsOf(value: unknown): unknown[] {
  if (value instanceof Map) return [...(value as Map<unknown, unknown>).values()];
  return typeof value === 'object' && value !== null ? Object.values(value) : [];
}

function isFullFlow(node: unknown): boolean {
  return isCollection(node) && node.items.length > 0;
}

function joined(lines: readonly string[], indent: number): string {
  const last = lines.length - 1;
  return lines
    .map((line, at) => (at > 0 && (line || at === last) ? ' '.repeat(indent) : '') + line)
    .join('\n');
}
