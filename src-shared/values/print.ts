import { Decimal, isList, isMap, type Value } from './value';

/** A map that prints as a text of its own, as a text bubble does in the turn that said it. */
export class LabelledMap extends Map<string, Value> {
  constructor(
    entries: Iterable<readonly [string, Value]>,
    readonly label: string,
  ) {
    super(entries);
  }
}

/** A value as the server turns it into text: `[a, null]`, `{k=v}`, `20.0`. */
export function printValue(value: Value): string {
  if (typeof value === 'string') return value;
  if (value instanceof Decimal) return printDecimal(value);
  if (value instanceof LabelledMap) return value.label;
  if (isList(value)) return `[${value.map(printValue).join(', ')}]`;
  if (isMap(value)) return `{${[...value].map(([key, item]) => `${key}=${printValue(item)}`).join(', ')}}`;
  return String(value);
}

/** Always with a fraction, and with an exponent below 0.001 and from ten million. */
export function printDecimal({ value, bits }: Decimal): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const shortest = bits === 32 ? shortestSingle(value) : value;
  const size = Math.abs(shortest);
  if (size >= 1e-3 && size < 1e7) return withFraction(String(shortest));
  const [digits = '', exponent] = shortest.toExponential().split('e');
  return `${withFraction(digits)}E${Number(exponent)}`;
}

function withFraction(digits: string): string {
  return digits.includes('.') ? digits : `${digits}.0`;
}

/** The number with the fewest digits that still rounds to this 32-bit value. */
function shortestSingle(value: number): number {
  for (let precision = 1; ; precision++) {
    const candidate = Number(value.toPrecision(precision));
    if (Math.fround(candidate) === value) return candidate;
  }
}
