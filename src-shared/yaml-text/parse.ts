import {
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  visit,
  type Document,
  type ErrorCode,
  type Node,
  type Pair,
  type SchemaOptions,
} from 'yaml';
import { locatorOf, type Locator, type Part } from '#shared/json-text/locate';
import { TOO_DEEP } from '#shared/limits';
import type { Problem } from '#shared/problems/problem';
import { findSlip, hasOddSpace, oddSpaceAt, type Slip } from '#shared/problems/slips';
import type { JsonPath, Span } from '#shared/problems/source';
import { readDocument } from './read-document';

export interface ParsedYaml {
  readonly document: Document.Parsed;
  readonly locator: Locator;
  /** The first syntax error. Those after it are mostly its echoes. */
  readonly fault?: Omit<Problem, 'severity' | 'code'>;
}

/** Where missing quotes are not the likely cause. */
const MESSAGES: Partial<Record<ErrorCode, string>> = {
  DUPLICATE_KEY: 'This key is written twice. Join the two, or rename one.',
  MULTIPLE_DOCS:
    'A second document begins here. Remove the line of dashes, or move the rest to a file of its own.',
  TAB_AS_INDENT: 'YAML takes no tabs for indentation. Use spaces.',
  RESOURCE_EXHAUSTION: `${TOO_DEEP} Look for brackets that are not closed.`,
};

export function parseYaml(file: string, text: string, options?: SchemaOptions): ParsedYaml {
  const document = readDocument(withLineFeeds(text), { merge: true, ...options });
  const locator = locatorOf(file, text, (path, part) => spanAt(document, text, path, part));
  const slip = oddlyIndentedKey(document, text) ?? syntaxFault(document, text);
  if (!slip) return { document, locator };
  return {
    document,
    locator,
    fault: { message: slip.message, ...locator.atOffset(slip.offset, slip.length) },
  };
}

function syntaxFault({ errors: [error] }: Document.Parsed, text: string): Slip | undefined {
  if (!error) return undefined;
  const [offset, end] = error.pos;
  const message = MESSAGES[error.code] ?? `${error.message}. A text that holds : # { or [ needs quotes.`;
  return findSlip(text, offset) ?? { message, offset, length: end - offset };
}

/** Indenting with no-break spaces is valid YAML, in which they belong to the key. */
function oddlyIndentedKey(document: Document.Parsed, text: string): Slip | undefined {
  let slip: Slip | undefined;
  if (!hasOddSpace(text)) return undefined;
  visit(document, {
    Pair(_, { key }) {
      slip = isScalar(key) && key.range ? oddSpaceAt(text, key.range[0]) : undefined;
      return slip && visit.BREAK;
    },
  });
  return slip;
}

/** The library does not end a line at a lone carriage return. Every offset stays as it is. */
export function withLineFeeds(text: string): string {
  return text.replace(/\r(?!\n)/g, '\n');
}

/** Where a key or position is among the items of a map or list; -1 if it is not written. */
export function positionIn(node: unknown, key: string | number): number {
  if (isSeq(node)) return typeof key === 'number' && key < node.items.length ? key : -1;
  if (!isMap(node)) return -1;
  return node.items.findIndex(
    ({ key: name }) => isScalar(name) && (name.source ?? name.value) === String(key),
  );
}

function spanAt(document: Document.Parsed, text: string, path: JsonPath, { span, isKey }: Part): Span {
  let node: Node | null | undefined = document.contents;
  for (const [depth, key] of path.entries()) {
    const parent: Node | null | undefined = isAlias(node) ? node.resolve(document) : node;
    const position = positionIn(parent, key);
    if (position < 0) return extentOf(node, text);
    const pair: Pair | undefined = isMap(parent) ? parent.items[position] : undefined;
    const wantsKey = isKey && depth === path.length - 1;
    const child: unknown = pair
      ? wantsKey
        ? pair.key
        : (pair.value ?? pair.key)
      : isSeq(parent) && parent.items[position];
    if (isNode(child)) node = child;
  }
  const whole = extentOf(node, text);
  return span && isScalar(node) ? partOf(text, whole, String(node.value), span) : whole;
}

/** Without the line end that closes a block. */
function extentOf(node: Node | null | undefined, text: string): Span {
  const [start = 0, end = start] = node?.range ?? [];
  return { start, end: start + text.slice(start, end).trimEnd().length };
}

/** Quotes, escapes and folded lines shift a text against its value, so the part is looked for by its letters. */
function partOf(text: string, whole: Span, value: string, { start, end }: Span): Span {
  const part = value.slice(start, end);
  if (part === '') return whole;
  const written = text.slice(whole.start, whole.end);
  let found = written.indexOf(part);
  for (let at = value.indexOf(part); at < start && found >= 0; at = value.indexOf(part, at + 1))
    found = written.indexOf(part, found + 1);
  return found < 0 ? whole : { start: whole.start + found, end: whole.start + found + part.length };
}
