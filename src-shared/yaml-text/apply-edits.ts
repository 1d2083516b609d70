import { isAlias, isCollection, isMap, isNode, isScalar, isSeq, type Document } from 'yaml';
import type { Edit } from '#shared/json-text/edit';
import { Refusal } from '#shared/problems/refusal';
import type { JsonPath, Source } from '#shared/problems/source';
import { endOf, isWritten, startOf } from './items';
import { parseYaml, positionIn, withLineFeeds } from './parse';
import { printBlock, printInline } from './print';
import { readYaml, replaceScalars } from './scalars';
import {
  addItem,
  addLines,
  hasItems,
  linesOfItem,
  removeItem,
  renameKey,
  replaceItem,
  valueOf,
  type Slot,
  type Splice,
} from './splices';

/** One version of the text. */
interface Reading {
  readonly file: string;
  /** As it is written, and with the line ends that the parser knows. */
  readonly written: string;
  readonly text: string;
  readonly document: Document.Parsed;
}

/** How far a path leads through what is written. Without a slot, it got no further than the root. */
interface Way {
  readonly slot: Slot | undefined;
  readonly node: unknown;
  readonly rest: JsonPath;
}

/** Makes the edits one after another. Comments, layout, quotes and line ends stay wherever nothing changes. */
export function applyEditsToYaml(text: string, edits: readonly Edit[]): string {
  // Renaming changes many texts at once, which takes one reading rather than one for each.
  const yaml = edits.every(givesText) ? readYaml(text) : undefined;
  const isText = ({ kind, source }: Edit): boolean =>
    Boolean(yaml?.scalarAt({ path: source.path, isKey: kind === 'rename-key' })?.value);
  if (yaml && edits.every(isText)) return replaceScalars(text, edits, yaml);

  const file = edits[0]?.source.file || 'The file';
  const reading = read(file, text, 'is not valid YAML, so Botbench cannot edit it. Mend it first.');
  return edits.reduce(apply, reading).written;
}

function givesText(edit: Edit): boolean {
  return edit.kind === 'rename-key' || (edit.kind === 'set' && typeof edit.value === 'string');
}

function read(file: string, written: string, complaint: string): Reading {
  const { document, fault } = parseYaml(file, written);
  if (fault) throw new Refusal('invalid', `${file} ${complaint}`);
  return { file, written, text: withLineFeeds(written), document };
}

function spliced({ file, written }: Reading, { start, end, text }: Splice): Reading {
  const lineBreak = /\r\n?|\n/.exec(written)?.[0] ?? '\n';
  const after = written.slice(0, start) + text.replaceAll('\n', lineBreak) + written.slice(end);
  return read(
    file,
    after,
    'is laid out in a way that Botbench cannot edit here. Make this change in its text.',
  );
}

function apply(reading: Reading, edit: Edit): Reading {
  const { path } = edit.source;
  switch (edit.kind) {
    case 'set':
      if (edit.value === undefined) return remove(reading, path);
      return set(reading, path, edit.source.span ? withPart(reading, edit.source, edit.value) : edit.value);
    case 'insert':
      return insert(reading, path, edit.value);
    case 'remove':
      return remove(reading, path);
    case 'move':
      return move(reading, path, edit.to);
    case 'rename-key': {
      const slot = slotAt(reading, path);
      if (![-1, slot.position].includes(positionIn(slot.parent, edit.key)))
        throw new Refusal(
          'conflict',
          `${reading.file} already has "${edit.key}" there. Choose another name.`,
        );
      return spliced(reading, renameKey(reading.text, slot, edit.key));
    }
  }
}

function follow({ file, document }: Reading, path: JsonPath): Way {
  let way: Way = { slot: undefined, node: document.contents, rest: path };
  for (const key of path) {
    const { node: parent, rest } = way;
    if (isAlias(parent))
      throw new Refusal('invalid', `In ${file}, this is a copy of &${parent.source}. Change it there.`);
    const position = positionIn(parent, key);
    if (position < 0 || !isCollection(parent)) break;
    way = { slot: { parent, position }, node: valueOf({ parent, position }), rest: rest.slice(1) };
  }
  return way;
}

function slotAt(reading: Reading, path: JsonPath): Slot {
  const { slot, rest } = follow(reading, path);
  if (slot && rest.length === 0) return slot;
  throw new Refusal('conflict', `${reading.file} no longer has ${path.join('.')}. Look at it again.`);
}

function withPart(reading: Reading, { path, span }: Source, part: unknown): string {
  const node = valueOf(slotAt(reading, path));
  const whole = isScalar(node) ? String(node.source ?? node.value) : '';
  return whole.slice(0, span?.start) + String(part) + whole.slice(span?.end);
}

function set(reading: Reading, path: JsonPath, value: unknown): Reading {
  const { slot, node, rest } = follow(reading, path);
  const nested = rest.reduceRight(
    (inner, key) => (typeof key === 'number' ? [inner] : new Map([[key, inner]])),
    value,
  );
  const fits = typeof rest[0] === 'number' ? isSeq(node) : isMap(node);
  if (rest.length > 0 && fits && isCollection(node) && node.items.length > 0)
    return spliced(
      reading,
      addItem(reading.text, { parent: node, position: node.items.length }, nested as object),
    );
  return spliced(reading, slot ? replaceItem(reading.text, slot, nested) : replaceRoot(reading, nested));
}

function replaceRoot({ text, document: { contents } }: Reading, value: unknown): Splice {
  const written = hasItems(value) ? printBlock(value).join('\n') : printInline(value, true);
  if (isWritten(contents)) return { start: startOf(contents), end: endOf(text, contents), text: written };
  return { start: text.length, end: text.length, text: `${/[^\n]$/.test(text) ? '\n' : ''}${written}\n` };
}

function insert(reading: Reading, path: JsonPath, value: unknown, lines?: readonly string[]): Reading {
  const { node: parent, rest } = follow(reading, path.slice(0, -1));
  if (rest.length === 0 && isSeq(parent) && parent.items.length > 0) {
    const slot = { parent, position: Math.min(Number(path.at(-1)), parent.items.length) };
    const { text } = reading;
    return spliced(
      reading,
      lines && !parent.flow ? addLines(text, slot, lines) : addItem(text, slot, [value]),
    );
  }
  const first = [...path.slice(0, -1), 0];
  const made = set(reading, first, value);
  // Now that there is a list, an item that is moved can take its comments along.
  return lines ? remove(insert(made, first, value, lines), [...path.slice(0, -1), 1]) : made;
}

function remove(reading: Reading, path: JsonPath, withComments = false): Reading {
  const { slot, rest } = follow(reading, path);
  if (!slot || rest.length > 0) return reading;
  if (slot.parent.items.length > 1) return spliced(reading, removeItem(reading.text, slot, withComments));
  return set(reading, path.slice(0, -1), isSeq(slot.parent) ? [] : {});
}

function move(reading: Reading, from: JsonPath, to: JsonPath): Reading {
  if (from.join() === to.join()) return reading;
  const slot = slotAt(reading, from);
  const node = valueOf(slot);
  const value: unknown = isNode(node) ? node.toJS(reading.document, { mapAsMap: true }) : node;
  const lines = slot.parent.flow ? undefined : linesOfItem(reading.text, slot);
  // The way to the other list may lead through an item that moves up.
  const depth = from.length - 1;
  const passes = to.length > from.length && from.slice(0, depth).every((key, at) => key === to[at]);
  const target = to.map((key, at) =>
    passes && at === depth && Number(key) > slot.position ? Number(key) - 1 : key,
  );
  return insert(remove(reading, from, true), target, value, lines);
}
