import { printValue } from '#shared/values/print';
import { Decimal, isInt32, type Value } from '#shared/values/value';
import { isWhitespace } from '../../java/text';
import { checkDepth, excerpt, refuse } from './fault';
import { cut, findOutside, isQuote, splitOutside, trimmed } from './pieces';
import type { Expression, Part, Piece } from './tree';

const WORDS = new Map<string, Value>([
  ['true', true],
  ['false', false],
  ['null', null],
]);

export function readExpression(written: Piece, depth = 0): Expression {
  checkDepth(written, depth);
  const isGrouped = written.text.startsWith('(') && written.text.endsWith(')');
  const piece = isGrouped ? cut(written, 1, -1) : written;
  const { text, start, end } = piece;

  const namespace = /^(?!['"])([^ (:]*):/.exec(text)?.[1];
  const value = readLiteral(text);
  if (value !== undefined) return { kind: 'literal', value, start, end };

  const [first, ...others] = readParts(
    namespace === undefined ? piece : cut(piece, namespace.length + 1),
    depth,
  );
  if (!first)
    refuse(
      written,
      `A name is missing in ${excerpt(written.text)}. Add one, or write \\{ for a plain brace.`,
    );
  return { kind: 'path', namespace, parts: [first, ...others], text, start, end };
}

function readLiteral(text: string): Value | undefined {
  const first = text.charAt(0);
  if (isQuote(first)) return text.endsWith(first) ? text.slice(1, -1) : undefined;
  if (/^[-+]?\d{1,10}$/.test(text)) return isInt32(Number(text)) ? Number(text) | 0 : undefined;
  if (/^[-+]?\d{1,19}l$/i.test(text)) {
    const long = BigInt(text.slice(0, -1));
    return BigInt.asIntN(64, long) === long ? long : undefined;
  }
  if (!/^(?:[-+]?\d+(?:\.\d+)?|[-+]\.\d+)[df]$/i.test(text)) return WORDS.get(text);
  return new Decimal(Number(text.slice(0, -1)), /f$/i.test(text) ? 32 : 64);
}

/** A path, then operators and operands by turns. */
function readParts(piece: Piece, depth: number): Part[] {
  const [path, ...words] = splitOutside(piece, (char) => char === ' ');
  const steps = path ? splitPath(path) : [];
  const last = steps.at(-1);
  if (words.length === 0 && last?.text.endsWith('??')) {
    const span = cut(last, -2);
    const { start, end } = span;
    const safe: Part = {
      form: 'safe',
      name: 'or',
      args: [{ kind: 'literal', value: null, start, end }],
      start,
      end,
    };
    return [...[...steps.slice(0, -1), cut(last, 0, -2)].map((step) => readStep(step, depth)), safe];
  }

  const parts = steps.map((step) => readStep(step, depth));
  for (const [at, operator] of words.entries()) {
    if (at % 2 === 1) continue;
    const operand = words[at + 1];
    const { text: name, start, end } = trimmed(operator);
    if (!operand && /^\[|[\t-\r]/.test(name)) {
      refuse(
        operator,
        `${excerpt(name)} is no operator. Remove the space before it, or write \\{ for a plain brace.`,
      );
    }
    const args = operand ? readArguments(operand, depth) : [];
    parts.push({ form: operand ? 'infix' : 'dangling', name, args, start, end });
  }
  return parts;
}

/** Cuts at dots, before `[` and after `]`. */
function splitPath(path: Piece): Piece[] {
  const { text } = path;
  const steps: Piece[] = [];
  let from = 0;
  for (const at of findOutside(text, (char) => '.[]'.includes(char))) {
    steps.push(cut(path, from, text[at] === ']' ? at + 1 : at));
    from = text[at] === '[' ? at : at + 1;
  }
  return [...steps, cut(path, from)].map(trimmed).filter((step) => step.text);
}

function readStep(step: Piece, depth: number): Part {
  const { text, start, end } = step;
  const open = text.indexOf('(');
  if (open >= 0) {
    if (!text.endsWith(')')) {
      refuse(
        step,
        `The call ${excerpt(text)} does not end in ). Close it; for a key with a parenthesis use get('…').`,
      );
    }
    const args = readArguments(cut(step, open + 1, -1), depth);
    return { form: 'call', name: text.slice(0, open), args, start, end: start + open };
  }
  if (text.startsWith('[')) return { form: 'bracket', name: readBracket(step), args: [], start, end };
  if (!text) refuse({ start, end: end + 2 }, '?? must follow a name. After brackets, write .or(null).');
  if ([...text].some(isWhitespace)) {
    refuse(
      step,
      `${excerpt(text)} is no name, and nothing can be called on a quoted text. Name the text with {#let}.`,
    );
  }
  return { form: 'key', name: text, args: [], start, end };
}

function readBracket(step: Piece): string {
  if (!step.text.endsWith(']'))
    refuse(step, 'A [ is not closed. Add the ], and put no spaces inside the brackets.');
  const inside = step.text.slice(1, -1);
  const key = readLiteral(inside) ?? null;
  if (key === null)
    refuse(step, `Brackets take only a number or a quoted text. Write .get(${excerpt(inside)}).`);
  return printValue(key);
}

function readArguments(list: Piece, depth: number): Expression[] {
  return splitOutside(list, (char) => char === ',')
    .map(trimmed)
    .filter(({ text }) => text)
    .map((argument) => readExpression(argument, depth + 1));
}
