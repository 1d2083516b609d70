// Prints a lowered expression as the old bot printed it.
import { printValue } from '#shared/values/print';
import { asText, build } from '../expressions/build';
import { writeTest, writeValue } from '../expressions/qute';
import { mayBeText, partOf, resultOf, specialIn, traitsOf } from '../expressions/traits';
import { call, isLogical, isPath, literal, mapChildren, type Expression } from '../syntax/tree';
import { section, type Piece } from './pieces';

export interface Style {
  readonly isEscaped: boolean;
  /** EDDI 6 percent-encodes the values that a URL's template sees. EDDI 5 did not. */
  readonly isUrl: boolean;
}

/** The ampersand comes first, since the others bring one. */
const ENTITIES = Object.entries({ '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' });
const URL_CHARACTERS = '/:?=&,@.';

export function print(node: Expression, style: Style): Piece[] {
  if (node.kind === 'literal') {
    const text = node.value === null ? '' : printValue(node.value);
    return [style.isEscaped ? ENTITIES.reduce((all, entity) => all.replaceAll(...entity), text) : text];
  }
  if (node.kind === 'join') return node.parts.flatMap((part) => print(part, style));
  const test = (condition: Expression): Expression =>
    style.isUrl ? withRawValues(condition, 'worked on') : condition;
  if (isLogical(node)) return branches(test(node), ['true'], ['false']);
  if (node.kind === 'choice') return branches(test(node.test), print(node.yes, style), print(node.no, style));
  if (node.kind === 'utility' && node.name === 'strings.listJoin') return printList(node.args, style);
  return [printValueOf(node, style)];
}

function branches(test: Expression, yes: readonly Piece[], no: readonly Piece[]): Piece[] {
  const isEmpty = (pieces: readonly Piece[]): boolean => pieces.every((piece) => piece === '');
  if (isEmpty(no)) return section(`if ${writeTest(test)}`, yes);
  if (isEmpty(yes)) return section(`if ${writeTest(test, false)}`, no);
  return section(`if ${writeTest(test)}`, yes, [{ code: '#else' }], no);
}

/** What follows `in` in a loop, which fails on a list that is missing. */
export function writeList(list: Expression): string {
  return `${writeValue(list)}${traitsOf(list).isPresent ? '' : '.orEmpty'}`;
}

function printList(
  [list = literal(null), separator = literal('')]: readonly Expression[],
  style: Style,
): Piece[] {
  const item: Expression = {
    kind: 'name',
    name: 'item',
    traits: { ...partOf(traitsOf(list)), isPresent: true },
  };
  return section(
    `for item in ${writeList(list)}`,
    print(item, style),
    section('if item_hasNext', print(separator, style)),
  );
}

function printValueOf(node: Expression, { isEscaped, isUrl }: Style): Piece {
  const traits = traitsOf(node);
  // A URL's values keep their other characters percent-encoded.
  const entities = ENTITIES.filter(
    ([plain]) => isEscaped && traits.characters.includes(plain) && (!isUrl || plain === '&'),
  );
  // A loop's item is never missing, but it may be null, which prints well and has no methods.
  const isSafe = traits.isPresent && (traits.type !== 'unknown' || (entities.length === 0 && !isUrl));
  let value: Expression = isSafe ? node : { kind: 'default', value: node, fallback: literal('') };
  if (isUrl) value = withRawValues(value, 'printed');
  value = replaced(value, entities);
  if (isUrl && hasDecodedSpace(value)) value = replaced(value, [[' ', '%20']]);

  const characters = entities.length > 0 ? traits.characters.replace(/[<>"']/g, '&') : traits.characters;
  return { code: writeValue(value), prints: { ...traits, characters: specialIn(characters) } };
}

/** Undoes the encoding before anything works on a text. A space that is only printed stays encoded. */
function withRawValues(
  node: Expression,
  use: 'printed' | 'worked on',
  isText = use === 'printed',
): Expression {
  const traits = traitsOf(node);
  if (isPath(node.kind === 'default' ? node.value : node)) {
    if (!mayBeText(traits) && !(isText && traits.type === 'unknown')) return node;
    const encoded = [...URL_CHARACTERS, ...(use === 'printed' ? [] : [' '])].filter((each) =>
      traits.characters.includes(each),
    );
    return replaced(
      node,
      encoded.map((each) => [`%${each.charCodeAt(0).toString(16).toUpperCase()}`, each]),
    );
  }
  if (node.kind === 'default') return mapChildren(node, (child) => withRawValues(child, use, isText));
  const keepsSpaces = node.kind === 'call' && /^to(String|LowerCase|UpperCase)$/.test(node.method);
  const takesText = traits.type === 'text' && !(node.kind === 'utility' && /^(json|str)\./.test(node.name));
  return build(
    mapChildren(node, (child) =>
      withRawValues(
        child,
        keepsSpaces ? use : 'worked on',
        takesText && (node.kind !== 'call' || child === node.owner),
      ),
    ),
  );
}

function hasDecodedSpace(node: Expression): boolean {
  if (node.kind === 'default') return hasDecodedSpace(node.value);
  if (node.kind !== 'call' || resultOf(node.method) !== 'text') return false;
  const [from, to] = node.args.map((argument) => (argument.kind === 'literal' ? argument.value : undefined));
  if (node.method === 'replace' && (from === ' ' || to === ' ')) return to === ' ';
  return hasDecodedSpace(node.owner);
}

function replaced(node: Expression, pairs: readonly (readonly [string, string])[]): Expression {
  if (pairs.length === 0) return node;
  return pairs.reduce((text, [from, to]) => call(text, 'replace', literal(from), literal(to)), asText(node));
}
