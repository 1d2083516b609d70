// Edits that leave every other byte of a document alone: comments, order, spacing and line ends.
// The parser's own `modify` will not do: it reformats the lines around an edit, changes the first of two equal
// keys where reading takes the last, and reads the whole text again for each edit.
import { Refusal } from '#shared/problems/refusal';
import type { JsonPath, Source, Span } from '#shared/problems/source';
import type { Json } from '#shared/values/read-json';
import type { Edit } from './edit';
import { spellingsOf } from './json-tree';
import {
  addEntry,
  indentOf,
  isOneLine,
  layOut,
  ONE_LINE,
  putEntry,
  reindent,
  removeEntry,
  styleOf,
  takeEntry,
  Verbatim,
} from './layout';
import type { Place, Style } from './layout';
import { containerOf, endOfTrivia, endOfValue, textOf, valueOf } from './pieces';
import type { Container, Entry } from './pieces';
import { offsetInLiteral } from './string-offsets';

/** A text that is being edited. Parts of its value that no edit touched keep their identity. */
export interface Draft {
  /** After a refusal the draft may hold a part of the edit, and should be dropped. */
  apply(edit: Edit): void;
  text(): string;
  value(): Json;
  /** A value as it is written. Setting or inserting that gives the same bytes. */
  copy(path: JsonPath): Verbatim | undefined;
  /** Changes nothing, and makes a later edit at that path quick. */
  prepare(path: JsonPath): void;
}

interface Tree {
  readonly root: Entry;
  readonly style: Style;
}

interface Found {
  readonly entry: Entry;
  readonly indent: string;
}

/** `value` is what reading the text gave, which also proves it valid. */
export function createDraft(text: string, value: Json): Draft {
  const start = endOfTrivia(text, 0);
  const end = endOfValue(text, start);
  const piece = { text: text.slice(start, end), value };
  const root: Entry = { lead: text.slice(0, start), piece, gap: '', trail: text.slice(end) };
  const style = styleOf(text);
  const look = (path: JsonPath): Found | undefined =>
    find({ root, style }, path, ({ entry }) => containerOf(entry.piece));
  return {
    apply: (edit) => apply({ root, style }, edit),
    text: () => root.lead + textOf(root.piece, style.lineEnd) + root.trail,
    value: () => valueOf(root.piece),
    prepare: (path) => void look(path),
    copy(path) {
      const found = look(path);
      return found && new Verbatim(reindent(textOf(found.entry.piece, style.lineEnd), found.indent, ''));
    },
  };
}

function apply(tree: Tree, edit: Edit): void {
  const { source } = edit;
  switch (edit.kind) {
    case 'set':
      if (edit.value === undefined) return remove(tree, source.path);
      if (source.isKey) return renameKey(tree, source, edit.value as string);
      return set(tree, source, edit.value);
    case 'remove':
      return remove(tree, source.path);
    case 'insert':
      return insert(tree, source.path, edit.value);
    case 'move':
      return move(tree, source.path, edit.to);
    case 'rename-key':
      return renameKey(tree, source, edit.key);
  }
}

function set(tree: Tree, { path, span }: Source, value: unknown): void {
  if (span) {
    const { entry } = find(tree, path) ?? refuseMissing(path);
    const written = textOf(entry.piece, tree.style.lineEnd);
    if (/^[[{]/.test(written)) throw wrongShape(path, 'a text');
    const literal = written.startsWith('"') ? written : `"${written}"`;
    entry.piece = { text: replaceSpan(literal, span, String(value)) };
  } else {
    const { entry, indent } = reach(tree, path, value);
    entry.piece = layOut(value, indent, tree.style);
  }
}

function remove(tree: Tree, path: JsonPath): void {
  const key = path.at(-1);
  const parent = find(tree, path.slice(0, -1));
  const place = parent && enter(parent);
  if (!place || key === undefined) return;
  // An earlier field of the same name would come to light, so all of them go.
  for (let at = indexOf(place.container, key); at >= 0; at = indexOf(place.container, key)) {
    removeEntry(place, at, tree.style);
    if (place.container.isList) return;
  }
}

function insert(tree: Tree, path: JsonPath, value: unknown): void {
  const place = reachList(tree, path);
  // Comments in a verbatim value need their line ends.
  const staysOnLine = isOneLine(place.container) && !(value instanceof Verbatim);
  const entry = addEntry(place, positionIn(place, path), tree.style, typeof value === 'string');
  entry.piece = staysOnLine
    ? layOut(value, '', ONE_LINE)
    : layOut(value, indentOf(entry, place.indent), tree.style);
}

function move(tree: Tree, from: JsonPath, to: JsonPath): void {
  if (to.length > from.length && from.every((key, depth) => key === to[depth])) {
    throw new Refusal('invalid', `"${from.join('.')}" cannot be moved into itself. Choose another place.`);
  }
  const { entry, indent } = find(tree, from) ?? refuseMissing(from);
  const origin = reachList(tree, from);
  const destination = reachList(tree, to);
  const at = Number(from.at(-1));
  if (origin.container === destination.container && at === to.at(-1)) return;
  takeEntry(origin.container, at);
  putEntry(destination, positionIn(destination, to), entry, indent, tree.style);
}

function renameKey(tree: Tree, { path, span, isKey }: Source, name: string): void {
  const field = find(tree, path)?.entry.field ?? refuseMissing(path);
  const literal = span && isKey ? replaceSpan(field.literal, span, name) : JSON.stringify(name);
  const key = JSON.parse(literal) as string;
  if (key === field.key) return;
  const { entries } = reachContainer(tree, path.slice(0, -1), false).container;
  if (entries.some((entry) => entry.field?.key === key)) {
    throw new Refusal('invalid', `There is a field "${key}" already. Choose another name.`);
  }
  const namesakes = entries.flatMap((entry) => (entry.field?.key === field.key ? [entry.field] : []));
  for (const namesake of namesakes) Object.assign(namesake, { key, literal });
}

function replaceSpan(literal: string, { start, end }: Span, text: string): string {
  const before = literal.slice(0, offsetInLiteral(literal, start));
  return before + JSON.stringify(text).slice(1, -1) + literal.slice(offsetInLiteral(literal, end));
}

/** Opens a list or an object for a change. */
function enter({ entry: { piece }, indent }: Found): Place | undefined {
  const container = containerOf(piece);
  if (!container) return undefined;
  piece.text = undefined;
  piece.value = undefined;
  return { container, indent };
}

/** Unless told otherwise, opens what is on the way for a change. */
function find(
  { root }: Tree,
  path: JsonPath,
  open = (found: Found) => enter(found)?.container,
): Found | undefined {
  let found: Found = { entry: root, indent: '' };
  for (const key of path) {
    const container = open(found);
    const entry = container?.entries[indexOf(container, key)];
    if (!entry) return undefined;
    found = { entry, indent: indentOf(entry, found.indent) };
  }
  return found;
}

/** Finds an entry, and creates it and what leads to it where need be. */
function reach(tree: Tree, path: JsonPath, value?: unknown): Found {
  const key = path.at(-1);
  if (key === undefined) return { entry: tree.root, indent: '' };
  const place = reachContainer(tree, path.slice(0, -1), typeof key === 'number');
  const { entries } = place.container;
  let entry = entries[indexOf(place.container, key)];
  if (!entry) {
    entry = addEntry(place, entries.length, tree.style, typeof value === 'string');
    if (typeof key === 'string') entry.field = { key, literal: JSON.stringify(key), colon: ': ' };
  }
  return { entry, indent: indentOf(entry, place.indent) };
}

function reachContainer(tree: Tree, path: JsonPath, isList: boolean): Place {
  const found = reach(tree, path);
  if (found.entry.piece.text === 'null') found.entry.piece = { text: isList ? '[]' : '{}' };
  const place = enter(found);
  if (place?.container.isList !== isList)
    throw wrongShape(path, isList ? 'a list in [ ]' : 'an object in { }');
  return place;
}

function reachList(tree: Tree, item: JsonPath): Place {
  return reachContainer(tree, item.slice(0, -1), true);
}

function positionIn({ container }: Place, item: JsonPath): number {
  return Math.max(0, Math.min(Number(item.at(-1)), container.entries.length));
}

/** As in reading: null counts as absent, and of several names for one field the last wins. */
function indexOf({ isList, entries }: Container, key: string | number): number {
  if (isList) return Number(key) < entries.length ? Number(key) : -1;
  const lastOf = (name: string): number => entries.findLastIndex(({ field }) => field?.key === name);
  const written = spellingsOf(String(key))
    .map(lastOf)
    .filter((at) => at >= 0 && entries[at]?.piece.text !== 'null');
  return written.length > 0 ? Math.max(...written) : lastOf(String(key));
}

function wrongShape(path: JsonPath, shape: string): Refusal {
  const subject = path.length > 0 ? `"${path.join('.')}"` : 'The file';
  return new Refusal('invalid', `${subject} must be ${shape} for this edit. Mend it first.`);
}

function refuseMissing(path: JsonPath): never {
  throw new Refusal('invalid', `"${path.join('.')}" is no longer in the file. Save it and try again.`);
}
