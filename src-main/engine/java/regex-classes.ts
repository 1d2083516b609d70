// The parts of a Java pattern that match one character.
import { JavaFault } from './fault';
import { propertySet, SHORTHANDS } from './regex-properties';
import { codeOf, type PatternReader } from './regex-reader';

/** The inside of a JavaScript `[…]` where that is enough, else an expression that matches one character. */
export type CharacterSet = { readonly inside: string } | { readonly expression: string };

export const ANY_CHARACTER = '[\\s\\S]';

const CONTROLS = new Map([
  ['t', 9],
  ['n', 10],
  ['f', 12],
  ['r', 13],
  ['a', 7],
  ['e', 27],
]);

/** No character from here up has another case. */
const CASELESS_FROM = 0x1e944;

export function printSet(set: CharacterSet): string {
  return 'inside' in set ? `[${set.inside}]` : set.expression;
}

export function printCharacter(code: number, flags: ReadonlySet<string>): string {
  const others = otherCases(code, code, flags);
  return others ? `[${escape(code)}${others}]` : escape(code);
}

/** Reads what follows a backslash: the code of one character, or a set. */
export function readEscape(reader: PatternReader): number | CharacterSet {
  const code = readCode(reader);
  if (code !== undefined) return code;

  const letter = reader.next();
  if (!letter) throw new JavaFault('The pattern ends in a backslash. Write a backslash as \\\\.');
  if (!/[a-zA-Z0-9]/.test(letter)) return codeOf(letter);
  const lower = letter.toLowerCase();
  const inside =
    lower === 'p' ? readProperty(reader) : SHORTHANDS.get(lower)?.[reader.flags.has('U') ? 1 : 0];
  if (inside !== undefined) return letter === lower ? { inside } : negate({ inside });

  const control = CONTROLS.get(letter);
  if (control !== undefined) return control;
  if (letter === 'N') throw new JavaFault('Botbench cannot look up \\N{…}. Write the character itself.');
  throw new JavaFault(`\\${letter} is not a complete escape here. Correct it, or remove the backslash.`);
}

/** Reads what follows a `[`, up to and including its `]`. */
export function readClass(reader: PatternReader): CharacterSet {
  const negated = reader.match(/\^/y) !== null;
  const operands: CharacterSet[][] = [];
  let members: CharacterSet[] = [];
  // A `]` that comes first is a member.
  for (let first = true; first || !reader.take(']'); first = false) {
    if (!reader.peek())
      throw new JavaFault('A [ is never closed. Add the ], or write \\[ for the character.');
    if (reader.take('&&')) {
      operands.push(members);
      members = [];
    } else members.push(reader.take('[') ? reader.nested(() => readClass(reader)) : readRange(reader));
  }
  const sets = [...operands, members].filter((operand) => operand.length > 0).map(unite);
  if (sets.length === 0) throw new JavaFault('&& has nothing on either side. Write \\& for the character.');
  const set = sets.reduce(intersect);
  return negated ? negate(set) : set;
}

function readRange(reader: PatternReader): CharacterSet {
  const from = readMember(reader);
  if (typeof from !== 'number') return from;
  reader.peek();
  const to = reader.match(/-(?![[\]]|$)/y) ? readMember(reader) : from;
  if (typeof to !== 'number' || to < from) {
    throw new JavaFault('A range in […] does not run from low to high. Write \\- for a hyphen.');
  }
  const range = to === from ? escape(from) : `${escape(from)}-${escape(to)}`;
  return { inside: range + otherCases(from, to, reader.flags) };
}

function readMember(reader: PatternReader): number | CharacterSet {
  return reader.take('\\') ? readEscape(reader) : codeOf(reader.next());
}

/** The escapes that give a character by number. */
function readCode(reader: PatternReader): number | undefined {
  const pair = reader.match(/u([dD][89abAB]\p{AHex}{2})\\u([dD][c-fC-F]\p{AHex}{2})/uy);
  if (pair) return codeOf(String.fromCharCode(...pair.slice(1).map((unit) => parseInt(unit, 16))));
  const hex = reader.match(/x\p{AHex}{2}|x\{0*(?:10|\p{AHex})?\p{AHex}{1,4}\}|u\p{AHex}{4}/uy);
  if (hex) return parseInt(hex[0].replace(/^.\{?/, ''), 16);
  const octal = reader.match(/0(?:[0-3][0-7]{2}|[0-7]{1,2})/y);
  if (octal) return parseInt(octal[0], 8);
  const control = reader.match(/c./suy);
  return control ? codeOf(control[0].slice(1)) ^ 64 : undefined;
}

function readProperty(reader: PatternReader): string {
  const name = reader.match(/\{([^}]*)\}/y)?.[1] ?? reader.next();
  const set = propertySet(name, reader.flags);
  if (set !== undefined) return set;
  throw new JavaFault(`\\p{${name}} is not a known set of characters. Use one like \\p{L} or \\p{IsGreek}.`);
}

// Node 18 has neither nested classes nor set operations, so lookaheads stand in. They also never backtrack.

function unite(members: readonly CharacterSet[]): CharacterSet {
  if (members.every((set) => 'inside' in set)) return { inside: members.map((set) => set.inside).join('') };
  return { expression: `(?:(?=${members.map(printSet).join('|')})${ANY_CHARACTER})` };
}

function intersect(left: CharacterSet, right: CharacterSet): CharacterSet {
  return { expression: `(?:(?=${printSet(left)})${printSet(right)})` };
}

function negate(set: CharacterSet): CharacterSet {
  return { expression: 'inside' in set ? `[^${set.inside}]` : `(?:(?!${set.expression})${ANY_CHARACTER})` };
}

/** Java's `(?i)` may cover a part of a pattern, and only ASCII without `u`. JavaScript's flag can do neither. */
function otherCases(from: number, to: number, flags: ReadonlySet<string>): string {
  if (!flags.has('i')) return '';
  const last = Math.min(to, flags.has('u') ? CASELESS_FROM : 0x7f);
  let others = '';
  for (let code = from; code <= last; code++) {
    const char = String.fromCodePoint(code);
    const upper = char.toUpperCase();
    for (const other of new Set([upper, char.toLowerCase(), upper.toLowerCase()])) {
      const otherCode = codeOf(other);
      if (other.length === char.length && (otherCode < from || otherCode > to)) others += escape(otherCode);
    }
  }
  return others;
}

function escape(code: number): string {
  const char = String.fromCodePoint(code);
  return /\w/.test(char) ? char : `\\u{${code.toString(16)}}`;
}
