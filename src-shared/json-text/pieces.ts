// A JSON text cut into pieces that join up to the same bytes. A list or object is cut only when an edit goes into
// it, so an edit costs what lies on its path, and everything else is never looked at again.
import { isRecord } from '#shared/documents/fields';
import { readJson, type Json } from '#shared/values/read-json';

export interface Piece {
  /** The text and value are forgotten when something inside changes, and worked out again on demand. */
  text: string | undefined;
  value?: Json | undefined;
  container?: Container;
}

export interface Container {
  readonly isList: boolean;
  /** A comment on the line of the opening bracket. */
  readonly head: string;
  readonly entries: Entry[];
  hasTrailingComma: boolean;
  /** What stands before the closing bracket. */
  tail: string;
}

/** Written as: lead, literal key, colon, piece, gap, comma, trail. */
export interface Entry {
  /** Spacing, and the comments above. */
  lead: string;
  field?: { key: string; literal: string; readonly colon: string };
  piece: Piece;
  gap: string;
  /** A comment on the same line. */
  trail: string;
}

const TRIVIA = /(?:\s+|\/\/[^\r\n]*|\/\*[^]*?\*\/)*/y;
const COMMENT = /\/\/[^\r\n]*|\/\*[^]*?\*\//g;
const SAME_LINE = /^(?:[^\S\r\n]*(?:\/\/[^\r\n]*|\/\*[^]*?\*\/))*/;
const BARE_WORD = /[^\s,\]}/]*/y;

function endOfMatch(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  pattern.test(text);
  return pattern.lastIndex;
}

export function endOfTrivia(text: string, start: number): number {
  return endOfMatch(TRIVIA, text, start);
}

function endOfString(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
  return at + 1;
}

/** The text must be valid. */
export function endOfValue(text: string, start: number): number {
  if (text[start] === '"') return endOfString(text, start);
  if (text[start] !== '[' && text[start] !== '{') return endOfMatch(BARE_WORD, text, start);
  let at = start;
  let depth = 0;
  do {
    const character = text[at];
    if (character === '[' || character === '{') depth++;
    else if (character === ']' || character === '}') depth--;
    if (character === '"') at = endOfString(text, at);
    else at = character === '/' ? endOfTrivia(text, at) : at + 1;
  } while (depth > 0 && at < text.length);
  return at;
}

/** Gives undefined for anything but a list or an object. */
export function containerOf(piece: Piece): Container | undefined {
  if (!piece.container && /^[[{]/.test(piece.text ?? '')) {
    piece.container = cut(piece.text ?? '');
    handDown(piece.value, piece.container);
  }
  return piece.container;
}

function cut(text: string): Container {
  const isList = text.startsWith('[');
  let at = 1;
  const take = (endOf: (text: string, start: number) => number): string =>
    text.slice(at, (at = endOf(text, at)));
  const isAtEnd = (): boolean => at >= text.length - 1;
  /** A comment that ends its line belongs to what it follows; any other to what it precedes. */
  const split = (trivia: string): [before: string, after: string] => {
    const comment = SAME_LINE.exec(trivia)?.[0] ?? '';
    const rest = trivia.slice(comment.length);
    return isAtEnd() || breaksLine(rest) ? [comment, rest] : ['', trivia];
  };

  const [head, firstLead] = split(take(endOfTrivia));
  const container: Container = { isList, head, entries: [], hasTrailingComma: false, tail: firstLead };
  while (!isAtEnd()) {
    let field: Entry['field'];
    if (!isList) {
      const literal = take(endOfString);
      const colon = take((_, start) => endOfTrivia(text, endOfTrivia(text, start) + 1));
      field = { key: JSON.parse(literal) as string, literal, colon };
    }
    const piece = { text: take(endOfValue) };
    const gap = take(endOfTrivia);
    const hasComma = text[at] === ',';
    if (hasComma) at++;
    const [trail, next] = split(hasComma ? take(endOfTrivia) : gap);
    container.entries.push({ lead: container.tail, field, piece, gap: hasComma ? gap : '', trail });
    container.hasTrailingComma = hasComma;
    container.tail = next;
  }
  return container;
}

/** Spares reading the parts again, and keeps their identity for whoever compares versions. */
function handDown(value: Json | undefined, { entries }: Container): void {
  const hasEveryField = isRecord(value) && Object.keys(value).length === entries.length;
  for (const [index, { field, piece }] of entries.entries()) {
    if (Array.isArray(value)) piece.value = value[index];
    else if (hasEveryField && field) piece.value = value[field.key];
  }
}

export function textOf(piece: Piece, lineEnd: string): string {
  if (piece.text !== undefined || !piece.container) return piece.text ?? '';
  const { isList, head, entries, hasTrailingComma, tail } = piece.container;
  // Whatever comes to stand after a // comment has to start a new line.
  const join = (comment: string, next: string): string =>
    endsInLineComment(comment) && !/^[ \t]*[\r\n]/.test(next) ? comment + lineEnd + next : comment + next;

  let text = isList ? '[' : '{';
  let comment = head;
  for (const [index, { lead, field, piece: inner, gap, trail }] of entries.entries()) {
    const comma = hasTrailingComma || index < entries.length - 1 ? ',' : '';
    const label = field ? field.literal + field.colon : '';
    text += join(comment, lead) + label + textOf(inner, lineEnd) + gap + comma;
    comment = trail;
  }
  piece.text = text + join(comment, tail) + (isList ? ']' : '}');
  return piece.text;
}

export function valueOf(piece: Piece): Json {
  if (piece.value !== undefined) return piece.value;
  const { container, text = 'null' } = piece;
  if (!container) piece.value = readJson(text, { lenient: true }).value ?? null;
  else if (container.isList) piece.value = container.entries.map((entry) => valueOf(entry.piece));
  else {
    piece.value = Object.fromEntries(
      container.entries.map((entry) => [entry.field?.key ?? '', valueOf(entry.piece)]),
    );
  }
  return piece.value;
}

export function commentsIn(trivia: string): string[] {
  return trivia.match(COMMENT) ?? [];
}

export function breaksLine(trivia: string): boolean {
  return /[\r\n]/.test(trivia);
}

function endsInLineComment(trivia: string): boolean {
  return trivia !== '' && (commentsIn(trivia).at(-1)?.startsWith('//') ?? false);
}
