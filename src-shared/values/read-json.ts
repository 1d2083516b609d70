import { printParseErrorCode, visit } from 'jsonc-parser';
import { LIMITS, TOO_DEEP } from '#shared/limits';
import { parsePlain } from './plain-json';
import { Decimal, toInteger, type Value } from './value';

/** JSON with objects as plain records, and numbers as exact as in a Value. Documents are read this way. */
export type Json = null | boolean | string | number | bigint | Decimal | Json[] | { [key: string]: Json };

export interface JsonFault {
  readonly message: string;
  readonly offset: number;
  readonly length: number;
}

export type JsonReading<T> = { value: T; fault?: undefined } | { value?: undefined; fault: JsonFault };

export interface JsonOptions {
  /** Accept comments and trailing commas, as in a project's files. */
  readonly lenient?: boolean;
  /** Stop after the first value, as the server does with an HTTP reply. */
  readonly ignoreRest?: boolean;
}

const FAULTS: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol: 'This is not JSON. Put names and texts in straight double quotes.',
  InvalidNumberFormat: 'This is not a JSON number. Write it like 12 or 0.5.',
  PropertyNameExpected: 'A field name in double quotes is missing here.',
  ValueExpected: 'A value is missing here.',
  ColonExpected: 'A colon is missing after the field name.',
  CommaExpected: 'A comma is missing before this.',
  CloseBraceExpected: 'A closing } is missing.',
  CloseBracketExpected: 'A closing ] is missing.',
  EndOfFileExpected: 'There is more text after the end of the document. Remove it, or check the brackets.',
  InvalidCommentToken: 'Comments are not allowed here. Remove it.',
  UnexpectedEndOfComment: 'This comment is never closed. End it with */.',
  UnexpectedEndOfString: 'This text has no closing quote. Write a line break inside a text as \\n.',
  UnexpectedEndOfNumber: 'This number is cut short. Add its digits.',
  InvalidUnicode: 'A \\u must be followed by four hex digits.',
  InvalidEscapeCharacter: 'This backslash starts no JSON escape. Write a backslash as \\\\.',
  InvalidCharacter: 'This text holds a raw control character. Write a tab as \\t.',
};

/** How objects are built while reading. */
interface Objects<T extends object> {
  readonly keepsOrder: boolean;
  create(): T;
  set(object: T, key: string, value: unknown): void;
}

const MAPS: Objects<Map<string, unknown>> = {
  keepsOrder: true,
  create: () => new Map(),
  set: (map, key, value) => map.set(key, value),
};

const RECORDS: Objects<Record<string, unknown>> = {
  keepsOrder: false,
  create: () => ({}),
  set(record, key, value) {
    if (key !== '__proto__') record[key] = value;
    else Object.defineProperty(record, key, { value, enumerable: true, configurable: true, writable: true });
  },
};

export function readValue(text: string, options: JsonOptions = {}): JsonReading<Value> {
  return read(text, options, MAPS) as JsonReading<Value>;
}

export function readJson(text: string, options: JsonOptions = {}): JsonReading<Json> {
  return read(text, options, RECORDS) as JsonReading<Json>;
}

/** Thrown to leave the parser, which has no other way to stop. */
class Stop {
  constructor(readonly reading: JsonReading<unknown>) {}
}

function read<T extends object>(
  text: string,
  options: JsonOptions,
  objects: Objects<T>,
): JsonReading<unknown> {
  const plain = parsePlain(text, { keepsOrder: objects.keepsOrder });
  if (plain !== undefined) return { value: plain };

  const open: (unknown[] | T)[] = [];
  let key = '';
  let root: unknown;

  const fail = (message: string, offset: number, length: number): never => {
    throw new Stop({ fault: { message, offset, length } });
  };
  const add = (value: unknown): void => {
    const parent = open.at(-1);
    if (!parent) root = value;
    else if (Array.isArray(parent)) parent.push(value);
    else objects.set(parent, key, value);
  };
  const begin = (container: unknown[] | T, offset: number): void => {
    add(container);
    if (open.push(container) > LIMITS.nesting) {
      fail(TOO_DEEP, offset, 1);
    }
  };
  const finishValue = (): void => {
    if (options.ignoreRest && open.length === 0) throw new Stop({ value: root });
  };
  const end = (closer: string, offset: number): void => {
    // The parser also ends a container at the end of the text, and only then reports the missing bracket.
    if (text[offset] !== closer) return;
    open.pop();
    finishValue();
  };

  try {
    visit(
      text,
      {
        onObjectBegin: (offset) => begin(objects.create(), offset),
        onArrayBegin: (offset) => begin([], offset),
        onObjectEnd: (offset) => end('}', offset),
        onArrayEnd: (offset) => end(']', offset),
        onObjectProperty: (name) => void (key = name),
        onLiteralValue(value: unknown, offset, length) {
          add(typeof value === 'number' ? readNumber(text.slice(offset, offset + length)) : value);
          finishValue();
        },
        onError: (code, offset, length) =>
          fail(FAULTS[printParseErrorCode(code)] ?? 'This is not valid JSON.', offset, length),
      },
      { disallowComments: !options.lenient, allowTrailingComma: options.lenient },
    );
    return { value: root };
  } catch (error) {
    if (error instanceof Stop) return error.reading;
    throw error;
  }
}

function readNumber(written: string): Value {
  if (/[.eE]/.test(written)) return new Decimal(Number(written));
  return written.length < 16 ? Number(written) + 0 : toInteger(BigInt(written));
}
