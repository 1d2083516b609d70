// Decimal numbers as their digits, where binary fractions would round or compare wrongly.
import { stripTrailing } from './text';

/** The number `0.digits × 10^point`. The digits neither start nor end with 0, and zero has none. */
export interface Digits {
  readonly negative: boolean;
  readonly digits: string;
  readonly point: number;
}

/** Reads what Java's BigDecimal reads: `7`, `-.5`, `1e3`, and no white space. */
export function readDigits(text: string): Digits | undefined {
  const [, sign, whole = '', fraction = '', exponent = '0'] =
    /^([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/.exec(text) ?? [];
  if (!whole && !fraction) return undefined;
  const significant = (whole + fraction).replace(/^0+/, '');
  const point = significant ? significant.length - fraction.length + Number(exponent) : 0;
  return { negative: sign === '-', digits: withoutEndZeros(significant), point };
}

export function compareDigits(left: Digits, right: Digits): number {
  const sign = signOf(left);
  if (sign !== signOf(right)) return sign - signOf(right);
  if (left.point !== right.point) return sign * (left.point - right.point);
  return left.digits === right.digits ? 0 : sign * (left.digits < right.digits ? -1 : 1);
}

/** Keeps `count` digits, rounding half up. */
export function roundDigits(number: Digits, count: number): Digits {
  const kept = number.digits.slice(0, Math.max(count, 0));
  if (number.digits.charAt(count) < '5') return { ...number, digits: withoutEndZeros(kept) };
  const raised = String(BigInt(kept) + 1n);
  return { ...number, digits: withoutEndZeros(raised), point: number.point + raised.length - kept.length };
}

function signOf({ negative, digits }: Digits): number {
  if (!digits) return 0;
  return negative ? -1 : 1;
}

function withoutEndZeros(digits: string): string {
  return stripTrailing(digits, (digit) => digit === '0');
}
