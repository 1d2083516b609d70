import { printValue } from '#shared/values/print';
import { Decimal, isInt32, isInteger, type Value } from '#shared/values/value';
import { formatDate } from './date-pattern';
import { readDigits, roundDigits, type Digits } from './digits';
import { JavaFault, type LengthGuard } from './fault';

interface Specifier {
  readonly written: string;
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  /** The letter after `%t`. */
  readonly field: string;
}

interface Conversion {
  readonly flags: string;
  readonly precise?: boolean;
  /** The remedy for an argument that does not fit. */
  readonly needs?: string;
  print(value: NonNullable<Value>, specifier: Specifier): string | undefined;
}

const SPECIFIER = /%(?:(\d+)\$)?([-#+ 0,(<]{0,8})(\d+)?(?:\.(\d+))?([tT]?[a-zA-Z%])|%/g;
const WHOLE = 'a whole number. Use %s, or %.0f for a decimal';
const NO_DIGITS: Digits = { negative: false, digits: '', point: 0 };

const TIME_FIELDS = new Map(
  Object.entries({
    ...{ Y: 'yyyy', y: 'yy', m: 'MM', B: 'MMMM', b: 'MMM', d: 'dd', e: 'd', j: 'DDD', A: 'EEEE', a: 'EEE' },
    ...{ H: 'HH', k: 'H', I: 'hh', l: 'h', M: 'mm', S: 'ss', L: 'SSS' },
    ...{ F: 'yyyy-MM-dd', D: 'MM/dd/yy', T: 'HH:mm:ss', R: 'HH:mm', r: 'hh:mm:ss a' },
  }),
);

const CONVERSIONS = new Map<string, Conversion>([
  ...inBothCases('s', {
    flags: '-',
    precise: true,
    print: (value, { precision }) => printValue(value).slice(0, precision),
  }),
  ...inBothCases('b', {
    flags: '-',
    precise: true,
    print: (value, { precision }) => String(value !== false).slice(0, precision),
  }),
  ...inBothCases('c', { flags: '-', needs: 'the code of a character. Use %s', print: printCharacter }),
  ['d', { flags: '-+ 0,(', needs: WHOLE, print: printWhole }],
  ['o', inRadix(8, '0')],
  ...inBothCases('x', inRadix(16, '0x')),
  ['f', decimal('-#+ 0,(', fixed)],
  ...inBothCases('e', decimal('-#+ 0(', scientific)),
  ...inBothCases('g', decimal('-+ 0,(', general)),
  ...inBothCases('t', { flags: '-', needs: 'milliseconds since 1970. Use time:format', print: printTime }),
]);

/** Java's `String.format` in US English. A bigint counts as a 64-bit number however small it is. */
export function formatText(format: string, values: readonly Value[], guard: LengthGuard): string {
  let next = 0;
  let position = -1;
  let length = 0;
  return format.replace(SPECIFIER, (written, ...groups: (string | undefined)[]) => {
    const [index, flags = '', width = '0', precision, letters = ''] = groups;
    const specifier = {
      written,
      flags,
      width: Number(width),
      precision: precision ? Number(precision) : undefined,
      field: letters.slice(1),
    };
    guard(length + Math.max(specifier.width, specifier.precision ?? 0));
    if (written === '%n') return '\n';
    if (letters === '%' && /^-?$/.test(flags) && !precision) return justify('%', specifier);

    if (!flags.includes('<')) position = index ? Number(index) - 1 : next++;
    const text = justify(convert(letters.charAt(0), specifier, values[position]), specifier);
    guard((length += text.length));
    return text;
  });
}

function convert(letter: string, specifier: Specifier, value: Value | undefined): string {
  const { written, precision } = specifier;
  const conversion = CONVERSIONS.get(letter);
  if (!conversion || !fits(specifier, conversion)) {
    throw new JavaFault(
      `${written} is not a valid format. Use one like %s, %05d or %.2f, and %% for a percent sign.`,
    );
  }
  if (value === undefined)
    throw new JavaFault(`${written} has no argument. Pass one for each place in the format.`);
  const text =
    value === null
      ? (/b/i.test(letter) ? 'false' : 'null').slice(0, precision)
      : conversion.print(value, specifier);
  if (text === undefined) throw new JavaFault(`${written} needs ${conversion.needs}.`);
  return letter < 'a' ? text.toUpperCase() : text;
}

function fits({ flags, width, precision }: Specifier, conversion: Conversion): boolean {
  const contradicts = /(.).*\1|-.*0|0.*-|\+.* | .*\+/.test(flags) || (width === 0 && /[-0]/.test(flags));
  const known = [...flags].every((flag) => flag === '<' || conversion.flags.includes(flag));
  return known && !contradicts && (precision === undefined || conversion.precise === true);
}

function justify(text: string, { flags, width }: Specifier): string {
  return flags.includes('-') ? text.padEnd(width) : text.padStart(width);
}

function inBothCases(letter: string, conversion: Conversion): [string, Conversion][] {
  return [letter, letter.toUpperCase()].map((either) => [either, conversion]);
}

function printCharacter(value: Value): string | undefined {
  return isInt32(value) && value >= 0 && value <= 0x10ffff ? String.fromCodePoint(value) : undefined;
}

function printTime(value: Value, { field }: Specifier): string | undefined {
  const pattern = TIME_FIELDS.get(field);
  return pattern && isInteger(value) && !isInt32(value) ? formatDate(Number(value), pattern) : undefined;
}

function printWhole(value: Value, specifier: Specifier): string | undefined {
  return isInteger(value) ? signed(String(value).replace('-', ''), value < 0, specifier) : undefined;
}

function inRadix(radix: number, prefix: string): Conversion {
  const print: Conversion['print'] = (value, { flags, width }) => {
    if (!isInteger(value)) return undefined;
    const bits = value < 0 ? BigInt.asUintN(isInt32(value) ? 32 : 64, BigInt(value)) : value;
    const lead = flags.includes('#') ? prefix : '';
    return lead + bits.toString(radix).padStart(flags.includes('0') ? width - lead.length : 0, '0');
  };
  return { flags: '-#0', needs: WHOLE, print };
}

function decimal(flags: string, notation: (number: Digits, precision: number) => string): Conversion {
  const print: Conversion['print'] = (value, specifier) => {
    if (!(value instanceof Decimal)) return undefined;
    if (!Number.isFinite(value.value)) return String(value.value);
    const text = notation(readDigits(String(value.value)) ?? NO_DIGITS, specifier.precision ?? 6);
    const pointed = specifier.flags.includes('#') ? text.replace(/^\d+(?=e|$)/, '$&.') : text;
    return signed(pointed, value.value < 0 || Object.is(value.value, -0), specifier);
  };
  return { flags, precise: true, needs: 'a decimal. Add .doubleValue to a whole number, or use %s', print };
}

function fixed(number: Digits, precision: number): string {
  const { digits, point } = roundDigits(number, number.point + precision);
  const whole = point > 0 ? digits.slice(0, point).padEnd(point, '0') : '0';
  const fraction = point > 0 ? digits.slice(point) : '0'.repeat(-point) + digits;
  return precision === 0 ? whole : `${whole}.${fraction.padEnd(precision, '0').slice(0, precision)}`;
}

function scientific(number: Digits, precision: number): string {
  const rounded = roundDigits(number, precision + 1);
  const exponent = rounded.digits ? rounded.point - 1 : 0;
  const size = String(Math.abs(exponent)).padStart(2, '0');
  return `${fixed({ ...rounded, point: 1 }, precision)}e${exponent < 0 ? '-' : '+'}${size}`;
}

function general(number: Digits, precision: number): string {
  const count = precision || 1;
  const point = number.digits ? roundDigits(number, count).point : 1;
  return point > -4 && point <= count ? fixed(number, count - point) : scientific(number, count - 1);
}

function signed(size: string, negative: boolean, { flags, width }: Specifier): string {
  const [before = '', after = ''] = negative
    ? flags.includes('(')
      ? '()'
      : '-'
    : (/[+ ]/.exec(flags) ?? []);
  const grouped = flags.includes(',') ? size.replace(/^\d+/, withCommas) : size;
  return (
    before + grouped.padStart(flags.includes('0') ? width - before.length - after.length : 0, '0') + after
  );
}

function withCommas(digits: string): string {
  const first = digits.length % 3 || 3;
  return digits.slice(0, first) + digits.slice(first).replace(/\d{3}/g, ',$&');
}
