// Where an entry goes, and how it is spaced, so that it looks like its neighbours.
import { writeIndentedJson, writeJson } from '#shared/values/write-json';
import {
  breaksLine,
  commentsIn,
  endOfTrivia,
  endOfValue,
  textOf,
  type Container,
  type Entry,
  type Piece,
} from './pieces';

export interface Style {
  readonly indentUnit: string;
  readonly lineEnd: string;
}

/** A list or an object, and the indentation of the line that it starts on. */
export interface Place {
  readonly container: Container;
  readonly indent: string;
}

export function styleOf(text: string): Style {
  return {
    indentUnit: /^[ \t]+(?=["[{])/m.exec(text)?.[0] ?? '  ',
    lineEnd: /\r\n?|\n/.exec(text)?.[0] ?? '\n',
  };
}

export const ONE_LINE: Style = { indentUnit: '', lineEnd: ' ' };

/** Judged by the last entry, since asking all of them would make a long paste quadratic. */
export function isOneLine({ entries, tail }: Container): boolean {
  const last = entries.at(-1);
  return last !== undefined && !breaksLine(last.lead + textOf(last.piece, '\n') + tail);
}

export function indentOf({ lead }: Pick<Entry, 'lead'>, outer: string): string {
  const start = Math.max(lead.lastIndexOf('\n'), lead.lastIndexOf('\r')) + 1;
  return start === 0 ? outer : (/^[ \t]*/.exec(lead.slice(start))?.[0] ?? '');
}

/** Valid JSON to be written as it is, comments and all. Its lines are indented as if it began at the margin. */
export class Verbatim {
  constructor(readonly text: string) {}
}

export function layOut(value: unknown, indent: string, { indentUnit, lineEnd }: Style): Piece {
  if (value instanceof Verbatim) {
    const start = endOfTrivia(value.text, 0);
    return {
      text: value.text.slice(start, endOfValue(value.text, start)).replace(/\r\n?|\n/g, lineEnd + indent),
    };
  }
  const isFlatList = Array.isArray(value) && value.every((item) => typeof item === 'string');
  const written = isFlatList ? `[${value.map(writeJson).join(', ')}]` : writeIndentedJson(value).trimEnd();
  return {
    text: written.replace(
      /\n( *)/g,
      (_, spaces: string) => lineEnd + indent + indentUnit.repeat(spaces.length / 2),
    ),
  };
}

/** Makes room for an entry, and gives it with a null in it. `isText` keeps a first item on the bracket's line. */
export function addEntry({ container, indent }: Place, at: number, style: Style, isText = false): Entry {
  const { entries } = container;
  const neighbour = entries[at] ?? entries.at(-1);
  const entry: Entry = { lead: ' ', piece: { text: 'null' }, gap: '', trail: '' };
  if (!neighbour && isText && container.isList && container.head + container.tail === '') entry.lead = '';
  else if (!neighbour) {
    entry.lead = style.lineEnd + indent + style.indentUnit;
    if (!breaksLine(container.tail)) container.tail = style.lineEnd + indent;
  } else if (breaksLine(neighbour.lead)) entry.lead = style.lineEnd + indentOf(neighbour, indent);
  else if (at === 0 && neighbour.lead.trim() === '') [entry.lead, neighbour.lead] = [neighbour.lead, ' '];
  entries.splice(at, 0, entry);
  return entry;
}

/** Takes an entry out, comments and all. */
export function takeEntry(container: Container, at: number): Entry | undefined {
  const [entry] = container.entries.splice(at, 1);
  const next = container.entries[at];
  if (entry && next && !breaksLine(next.lead) && (at === 0 || breaksLine(entry.lead))) {
    next.lead = (/^\s*/.exec(entry.lead)?.[0] ?? '') + next.lead.trimStart();
  }
  if (container.entries.length === 0) {
    container.hasTrailingComma = false;
    if (container.tail.trim() === '') container.tail = '';
  }
  return entry;
}

/** Takes an entry out, and leaves the comments around it, which may be about more than that entry. */
export function removeEntry({ container, indent }: Place, at: number, { lineEnd }: Style): void {
  const entry = takeEntry(container, at);
  if (!entry) return;
  const comments = [entry.lead, entry.field?.colon ?? '', entry.gap, entry.trail].flatMap(commentsIn);
  if (comments.length === 0) return;
  const kept = comments.map((comment) => lineEnd + indentOf(entry, indent) + comment).join('');
  const before = (trivia: string): string =>
    kept + (/^[ \t]*[\r\n]/.test(trivia) ? trivia : lineEnd + indent + trivia);
  const next = container.entries[at];
  if (next) next.lead = before(next.lead);
  else container.tail = before(container.tail);
}

/** Puts an item that was taken from a line indented by `from` into another place. */
export function putEntry(place: Place, at: number, moved: Entry, from: string, style: Style): void {
  const entry = addEntry(place, at, style);
  const to = indentOf(entry, place.indent);

  entry.lead += reindent(moved.lead.trimStart(), from, to);
  entry.piece = from === to ? moved.piece : { text: reindent(textOf(moved.piece, style.lineEnd), from, to) };
  entry.gap = moved.gap;
  entry.trail = moved.trail;
}

export function reindent(text: string, from: string, to: string): string {
  return text.replace(/(\r\n?|\n)([ \t]*)/g, (line, end: string, spaces: string) =>
    spaces.startsWith(from) ? end + to + spaces.slice(from.length) : line,
  );
}
