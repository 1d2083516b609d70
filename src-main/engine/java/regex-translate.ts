import { JavaFault } from './fault';
import { ANY_CHARACTER, printCharacter, printSet, readClass, readEscape } from './regex-classes';
import { SHORTHANDS, VERTICAL } from './regex-properties';
import { codeOf, PatternReader } from './regex-reader';

/** The capturing groups of a Java pattern. In the translation, group 1 is named `g1`. */
export interface Groups {
  count: number;
  readonly numbers: Map<string, number>;
}

interface Translation {
  readonly reader: PatternReader;
  readonly groups: Groups;
  readonly flags: Set<string>;
  atomicGroups: number;
  inLookbehind: boolean;
}

const LINE_END = String.raw`\n\r\x85\u2028\u2029`;
const OUTSIDE_CRLF = String.raw`(?!(?<=\r)\n)`;
const UNICODE_WORD = `[${SHORTHANDS.get('w')?.[1]}]`;
const UNICODE_BOUNDARY = `(?:(?<=${UNICODE_WORD})(?!${UNICODE_WORD})|(?<!${UNICODE_WORD})(?=${UNICODE_WORD}))`;
const GRAPHEME = String.raw`(?:\r\n|(?:\p{RI}{2}|[\s\S])(?:[\p{M}\p{EMod}]|\u200d\p{ExtPict}?)*)`;
const NEVER = '(?!)';

/** Escapes that mean something only outside `[…]`. */
const ESCAPES = new Map<string, (flags: ReadonlySet<string>) => string>([
  ['A', () => '^'],
  ['z', () => '$'],
  ['Z', endOfLastLine],
  ['b', (flags) => (flags.has('U') ? UNICODE_BOUNDARY : '\\b')],
  ['B', (flags) => (flags.has('U') ? `(?!${UNICODE_BOUNDARY})` : '\\B')],
  ['R', () => `(?:\\r\\n|[${VERTICAL}])`],
  ['X', () => GRAPHEME],
]);

/** Throws a JavaFault. */
export function translatePattern(
  pattern: string,
  global: boolean,
): { source: string; flags: string; groups: Groups } {
  const reader = new PatternReader(pattern);
  const groups = { count: 0, numbers: new Map<string, number>() };
  const flags = new Set(global ? 'gu' : 'u');
  if (global && reader.take('\\G')) flags.add('y');
  const source = readAlternatives({ reader, groups, flags, atomicGroups: 0, inLookbehind: false });
  if (reader.peek()) throw new JavaFault('A ) closes no group. Remove it, or write \\) for the character.');
  return { source, flags: [...flags].join(''), groups };
}

function readAlternatives(translation: Translation): string {
  const { reader } = translation;
  let source = '';
  for (let char = reader.peek(); char && char !== ')'; char = reader.peek()) {
    if (reader.take('|')) source += '|';
    else if (!readFlags(reader, /\(\?([idmsuxUc]*)(?:-([idmsuxUc]*))?\)/y)) {
      source += readRepetition(translation, readAtom(translation));
    }
  }
  return source;
}

function readAtom(translation: Translation): string {
  const { reader } = translation;
  const { flags } = reader;
  // Java lets a count stand after nothing.
  if (reader.peek() === '{') return '';
  const char = reader.next();
  switch (char) {
    case '(':
      return reader.nested(() => readGroup(translation));
    case '[':
      return printSet(readClass(reader));
    case '\\':
      return readBackslash(translation);
    case '.':
      return flags.has('s') ? ANY_CHARACTER : `[^${lineEnds(flags)}]`;
    case '^':
      return flags.has('m') ? `(?<=^|[${lineEnds(flags)}])${outsideCrlf(flags)}(?!$)` : '^';
    case '$':
      return flags.has('m') ? `(?=[${lineEnds(flags)}]|$)${outsideCrlf(flags)}` : endOfLastLine(flags);
    case '*':
    case '+':
    case '?':
      throw new JavaFault(`${char} has nothing to repeat. Write \\${char} for the character.`);
    default:
      return printCharacter(codeOf(char), flags);
  }
}

function readRepetition(translation: Translation, atom: string): string {
  const { reader } = translation;
  const char = reader.peek();
  const [quantifier, least, most] = reader.match(/[*+?]|\{(\d+)(?:,(\d*))?\}/y) ?? [];
  if (char === '{' && (!quantifier || (most && Number(most) < Number(least)))) {
    throw new JavaFault('A { starts no count like {2} or {2,5}. Write \\{ for the character.');
  }
  if (!quantifier) return atom;
  const repeated = `(?:${atom})${quantifier}`;
  if (reader.take('?')) return `${repeated}?`;
  return reader.take('+') ? atomic(translation, repeated) : repeated;
}

function readGroup(translation: Translation): string {
  const { reader, inLookbehind } = translation;
  const { flags } = reader;
  const special = reader.match(/\?(?:[=!>]|<[=!])/y)?.[0];
  const opening = special ?? readOpening(translation);
  if (special && special !== '?>') translation.inLookbehind = special.includes('<');

  const body = readAlternatives(translation);
  if (!reader.take(')'))
    throw new JavaFault('A ( is never closed. Add the ), or write \\( for the character.');
  reader.flags = flags;
  translation.inLookbehind = inLookbehind;
  return special === '?>' ? atomic(translation, body) : `(${opening}${body})`;
}

function readOpening({ reader, groups }: Translation): string {
  if (readFlags(reader, /\?([idmsuxUc]*)(?:-([idmsuxUc]*))?:/y)) return '?:';
  const name = reader.match(/\?<([a-zA-Z][a-zA-Z0-9]*)>/y)?.[1];
  if (name === undefined && reader.peek() === '?') {
    throw new JavaFault(
      '(? starts no known kind of group. Write (?:…), (?i) or (?<name>…) with a plain name.',
    );
  }
  groups.count++;
  if (name !== undefined) {
    if (groups.numbers.has(name)) throw new JavaFault(`Two groups are named ${name}. Rename one.`);
    groups.numbers.set(name, groups.count);
  }
  return `?<g${groups.count}>`;
}

function readFlags(reader: PatternReader, syntax: RegExp): boolean {
  const match = reader.match(syntax);
  if (!match) return false;
  const [on = '', off = ''] = match.slice(1).map((letters?: string) => letters?.replace('U', 'Uu'));
  reader.flags = new Set([...reader.flags, ...on].filter((flag) => !off.includes(flag)));
  return true;
}

function readBackslash(translation: Translation): string {
  const { reader, groups, flags } = translation;
  const special = ESCAPES.get(reader.match(/[AzZbBRX]/y)?.[0] ?? '');
  if (special) return special(reader.flags);

  if (reader.match(/G/y)) {
    if (!flags.has('g')) return '^';
    throw new JavaFault('Botbench runs \\G only at the very start of a pattern. Move or remove it.');
  }
  const name = reader.match(/k<(\w+)>/y)?.[1];
  const group = name === undefined ? readGroupNumber(translation) : groups.numbers.get(name);
  if (group !== undefined) {
    // Only JavaScript's own flag can repeat a group's text in another case.
    if (reader.flags.has('i')) flags.add('i');
    return group <= groups.count ? `\\k<g${group}>` : NEVER;
  }
  if (name !== undefined) throw new JavaFault(`No earlier group is named ${name}. Check the name in \\k<…>.`);

  const escaped = readEscape(reader);
  return typeof escaped === 'number' ? printCharacter(escaped, reader.flags) : printSet(escaped);
}

/** `\12` is group 12 if there are that many so far, and else group 1 and the digit 2. */
function readGroupNumber({ reader, groups }: Translation): number | undefined {
  const first = reader.match(/[1-9]/y);
  if (!first) return undefined;
  let group = Number(first[0]);
  while (/\d/.test(reader.peek()) && Number(`${group}${reader.peek()}`) <= groups.count) {
    group = Number(`${group}${reader.next()}`);
  }
  return group;
}

/** A lookahead gives nothing back, so taking over what it captured is atomic. A lookbehind runs backwards. */
function atomic(translation: Translation, body: string): string {
  if (translation.inLookbehind) return `(?:${body})`;
  const name = `a${++translation.atomicGroups}`;
  return `(?:(?=(?<${name}>${body}))\\k<${name}>)`;
}

function endOfLastLine(flags: ReadonlySet<string>): string {
  return flags.has('d') ? '(?=\\n?$)' : `(?=(?:\\r\\n|[${LINE_END}])?$)${OUTSIDE_CRLF}`;
}

function lineEnds(flags: ReadonlySet<string>): string {
  return flags.has('d') ? '\\n' : LINE_END;
}

function outsideCrlf(flags: ReadonlySet<string>): string {
  return flags.has('d') ? '' : OUTSIDE_CRLF;
}
