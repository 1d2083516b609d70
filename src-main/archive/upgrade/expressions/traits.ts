// What can be told of a value without running the bot. Each safeguard in a rewrite is there only for a
// value whose traits call for it.
import { printValue } from '#shared/values/print';
import { Decimal, isInteger, isList, isMap, type Value } from '#shared/values/value';
import { childrenOf, isLogical, type Expression } from '../syntax/tree';

/** A value that is `mixed` is text at some times and a number at others. */
export type Type = 'text' | 'whole' | 'decimal' | 'boolean' | 'list' | 'object' | 'mixed' | 'unknown';

export interface Traits {
  readonly type: Type;
  /** Those of `SPECIAL` that it may hold when printed. */
  readonly characters: string;
  /** Whether it is never null or missing. */
  readonly isPresent: boolean;
  /** Whether it always or never reads as a whole number, if either is so. */
  readonly isNumeral?: boolean;
  /** A number or boolean of the old bot that the new one can only store as text. */
  readonly isStoredAsText?: boolean;
}

/** The characters that mean something to HTML, a URL or Qute. */
const SPECIAL = `&<>"'/:?=,@. {`;

export const UNKNOWN: Traits = { type: 'unknown', characters: SPECIAL, isPresent: false };
export const TEXT: Traits = { ...UNKNOWN, type: 'text' };
export const WHOLE: Traits = { type: 'whole', characters: '', isPresent: true, isNumeral: true };
export const BOOLEAN: Traits = { type: 'boolean', characters: '', isPresent: true, isNumeral: false };
export const ID: Traits = { type: 'text', characters: '', isPresent: true, isNumeral: false };
export const OBJECT: Traits = { ...UNKNOWN, type: 'object', isPresent: true };

const METHODS: readonly [RegExp, Type][] = [
  [/^(length|size|indexOf|lastIndexOf|compareTo|intValue|longValue)$/, 'whole'],
  [/^(doubleValue|floatValue)$/, 'decimal'],
  [/^(contains(Key|Value)?|startsWith|endsWith|equals(IgnoreCase)?|matches|isEmpty|isBlank)$/, 'boolean'],
  [/^(to(String|LowerCase|UpperCase)|trim|strip(Leading|Trailing)?|substring|concat|repeat)$/, 'text'],
  [/^(replace(All|First)?|formatted)$/, 'text'],
  [/^(split|subList|keySet|values|entrySet)$/, 'list'],
  [/^(get|getOrDefault|charAt|getKey|getValue)$/, 'unknown'],
];

/** The utilities that are left once an expression is lowered, from the characters of their arguments. */
const UTILITIES: Readonly<Record<string, (characters: string) => Traits>> = {
  'json.serialize': (characters) => ({ ...ID, characters: specialIn(`${characters}"`) }),
  'json.deserialize': () => UNKNOWN,
  'json.whole': () => WHOLE,
  'encoder.base64': () => ({ ...ID, characters: '/=' }),
  'encoder.base64Url': () => ({ ...ID, characters: '=' }),
  'encoder.base64Mime': () => ({ ...ID, characters: '/=' }),
  'uuidUtils.generateUUID': () => ID,
  'uuidUtils.extractId': (characters) => ({ ...TEXT, characters, isPresent: true }),
  'uuidUtils.extractVersion': (characters) => ({ ...TEXT, characters, isPresent: true }),
  'str.fmt': (characters) => ({ ...TEXT, characters, isPresent: true }),
  'strings.listJoin': (characters) => ({ ...TEXT, characters, isPresent: true }),
};

export function specialIn(text: string): string {
  return [...SPECIAL].filter((character) => text.includes(character)).join('');
}

/** Undefined for a method that Qute is not known to have. */
export function resultOf(method: string): Type | undefined {
  return METHODS.find(([names]) => names.test(method))?.[1];
}

export function isCoreUtility(name: string): boolean {
  return Object.hasOwn(UTILITIES, name);
}

export function mayBeText({ type }: Traits): boolean {
  return type === 'text' || type === 'mixed';
}

export function isNumeric({ type }: Traits): boolean {
  return type === 'whole' || type === 'decimal';
}

export function traitsOfValue(value: Value): Traits {
  if (value === null) return { ...UNKNOWN, characters: '' };
  if (isInteger(value)) return WHOLE;
  if (typeof value === 'boolean') return BOOLEAN;
  const printed = printValue(value);
  const type =
    value instanceof Decimal ? 'decimal' : isList(value) ? 'list' : isMap(value) ? 'object' : 'text';
  return { type, characters: specialIn(printed), isPresent: true, isNumeral: /^-?\d+$/.test(printed) };
}

/** Of a value that is one or the other. */
export function either(one: Traits, other: Traits): Traits {
  const isMixed = [one, other].every((traits) => mayBeText(traits) || traits.type === 'whole');
  return {
    type: one.type === other.type ? one.type : isMixed ? 'mixed' : 'unknown',
    characters: specialIn(one.characters + other.characters),
    isPresent: one.isPresent && other.isPresent,
    isNumeral: one.isNumeral === other.isNumeral ? one.isNumeral : undefined,
    isStoredAsText: one.isStoredAsText === true || other.isStoredAsText,
  };
}

/** Of an item or field of a value. */
export function partOf({ characters }: Traits): Traits {
  return { ...UNKNOWN, characters };
}

/** Of a lowered expression. */
export function traitsOf(node: Expression): Traits {
  if (isLogical(node)) return BOOLEAN;
  if (node.kind === 'literal') return traitsOfValue(node.value);
  if ((node.kind === 'name' || node.kind === 'key') && node.traits) return node.traits;
  const children = childrenOf(node).map(traitsOf);
  const [first = UNKNOWN, second = UNKNOWN, third = UNKNOWN] = children;
  const characters = specialIn(children.map((child) => child.characters).join(''));
  const isPresent = children.every((child) => child.isPresent);

  switch (node.kind) {
    case 'key': {
      const isMeasure = /^(size|isEmpty)$/.test(node.key) || (node.key === 'length' && mayBeText(first));
      return isMeasure ? traitsOfResult(resultOf(node.key), characters, isPresent) : partOf(first);
    }
    case 'index':
      return partOf(first);
    case 'call':
      if (node.method === 'toString') return { ...first, type: 'text', isStoredAsText: false };
      return traitsOfResult(resultOf(node.method), characters, isPresent);
    case 'utility':
      return UTILITIES[node.name]?.(characters) ?? UNKNOWN;
    case 'binary':
      return { ...WHOLE, isPresent: isPresent && children.every(isNumeric) };
    case 'choice':
      if (node.no.kind === 'literal' && node.no.value === null) return { ...second, isPresent: false };
      return either(second, third);
    case 'default':
      return { ...either(first, second), isPresent: second.isPresent };
    case 'join': {
      const hasWords = node.parts.some((part, at) => part.kind === 'literal' && !children[at]?.isNumeral);
      const isNumeral = hasWords ? false : children.every((child) => child.isNumeral) || undefined;
      return { type: 'text', characters, isPresent: true, isNumeral };
    }
    default:
      return UNKNOWN;
  }
}

function traitsOfResult(type: Type = 'unknown', characters: string, isPresent: boolean): Traits {
  if (type === 'whole') return { ...WHOLE, isPresent };
  if (type === 'boolean') return { ...BOOLEAN, isPresent };
  if (type === 'decimal') return { type, characters: '.', isPresent };
  return { type, characters, isPresent: isPresent && type !== 'unknown' };
}
