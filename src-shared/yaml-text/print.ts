// New YAML, written as an author would: short things on one line, and quotes only where they are needed.
import { CST, Document, isScalar, Lexer, visit, type Scalar } from 'yaml';

const WIDTH = 110;
/** What the lexer puts between the pieces of a text. */
const MARKERS: readonly string[] = [CST.DOCUMENT, CST.FLOW_END, CST.SCALAR];

/** On one line. Inside brackets, more characters need quotes. */
export function printInline(value: unknown, isInFlow: boolean, quotes?: Scalar.Type): string {
  const document = documentOf(isInFlow ? [value] : { key: value });
  visit(document, {
    Collection(_, collection) {
      collection.flow = isInFlow || collection !== document.contents;
    },
    Scalar(key, scalar) {
      if (key !== 'key' && typeof value === 'string' && quotes?.startsWith('QUOTE')) scalar.type = quotes;
      if (typeof scalar.value === 'string' && /[\r\n]/.test(scalar.value)) scalar.type = 'QUOTE_DOUBLE';
    },
  });
  const line = print(document);
  return (isInFlow ? line.slice(1, -1) : line.slice('key:'.length)).trim();
}

/** The lines of a map or list that is not empty. With `prefersFlow`, a short map in a list takes one line. */
export function printBlock(value: unknown, prefersFlow = true): string[] {
  const document = documentOf(value);
  visit(document, {
    Collection(key, collection) {
      const isPlain = collection.items.every(isScalar);
      const mayFlow = key !== null && (isPlain || (prefersFlow && typeof key === 'number'));
      collection.flow = mayFlow && printInline(collection.toJSON(), true).length < WIDTH - 10;
    },
    Scalar(_, scalar) {
      if (typeof scalar.value === 'string' && /[\r\n]/.test(scalar.value)) scalar.type = 'QUOTE_DOUBLE';
    },
  });
  return print(document).split('\n');
}

function documentOf(value: unknown): Document {
  return new Document(value, { aliasDuplicateObjects: false });
}

/** `{ ask: [a, b] }`. The library pads both kinds of bracket or neither, so those of lists are mended after it. */
function print(document: Document): string {
  const tokens = [...new Lexer().lex(document.toString({ lineWidth: 0, doubleQuotedAsJSON: true }))];
  const isPadding = (token: string, at: number): boolean =>
    token === ' ' && (tokens[at - 1] === '[' || tokens[at + 1] === ']');
  return tokens
    .filter((token, at) => !MARKERS.includes(token) && !isPadding(token, at))
    .join('')
    .trimEnd();
}
