// Prints a lowered expression as the old bot printed it.
import { printValue } from '#shared/values/print';
import { asText, build, fill } from '../expressions/build';
import { writeTest, writeValue } from '../expressions/qute';
import { partOf, resultOf, specialIn, traitsOf } from '../expressions/traits';
import { call, isLogical, isPath, literal, type Expression } from '../syntax/tree';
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
  if (isLogical(node)) return branches(node, ['true'], ['false']);
  if (node.kind === 'choice') return branches(node.test, print(node.yes, style), print(node.no, style));
  if (node.kind === 'utility' && node.name === 'strings.listJoin') return printList(node.args, style);
  return [printValueOf(node, style)];
}

export function branches(test: Expression, yes: readonly Piece[], no: readonly Piece[]): Piece[] {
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
  let value = traits.isPresent ? node : fill("a ?: ''", node);
  if (isUrl) value = withRawValues(value, false);
  // A URL's values keep their other characters percent-encoded.
  const entities = ENTITIES.filter(
    ([plain]) => isEscaped && traits.characters.includes(plain) && (!isUrl || plain === '&'),
  );
  value = replaced(value, entities);
  if (isUrl && hasDecodedSpace(value)) value = replaced(value, [[' ', '%20']]);

  const characters = entities.length > 0 ? traits.characters.replace(/[<>"']/g, '&') : traits.characters;
  return { code: writeValue(value), prints: { ...traits, characters: specialIn(characters) } };
}

/** Undoes the encoding before any method works on the text. Only a method needs to see the spaces. */
function withRawValues(node: Expression, isWorkedOn: boolean): Expression {
  const { type, characters } = traitsOf(node);
  if (node.kind === 'call' && resultOf(node.method) === 'text') {
    return build({ ...node, owner: withRawValues(node.owner, isWorkedOn || !/^to[A-Z]/.test(node.method)) });
  }
  if (node.kind === 'default' && !isPath(node.value))
    return { ...node, value: withRawValues(node.value, isWorkedOn) };
  if (type === 'decimal' || !isPath(node.kind === 'default' ? node.value : node)) return node;
  const encoded = [...(isWorkedOn ? `${URL_CHARACTERS} ` : URL_CHARACTERS)].filter((each) =>
    characters.includes(each),
  );
  return replaced(
    node,
    encoded.map((each) => [`%${each.charCodeAt(0).toString(16).toUpperCase()}`, each]),
  );
}

function hasDecodedSpace(node: Expression): boolean {
  if (node.kind === 'default') return hasDecodedSpace(node.value);
  if (node.kind !== 'call') return false;
  const [from, to] = node.args.map((argument) => (argument.kind === 'literal' ? argument.value : undefined));
  if (node.method === 'replace' && (from === ' ' || to === ' ')) return to === ' ';
  return hasDecodedSpace(node.owner);
}

function replaced(node: Expression, pairs: readonly (readonly [string, string])[]): Expression {
  if (pairs.length === 0) return node;
  return pairs.reduce((text, [from, to]) => call(text, 'replace', literal(from), literal(to)), asText(node));
}
