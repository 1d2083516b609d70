import { describe, expect, it } from 'vitest';
import { Decimal, type Value } from '#shared/values/value';
import { formatDate } from './date-pattern';
import { formatText } from './format';

const format = (pattern: string, ...values: Value[]) => formatText(pattern, values, () => undefined);

describe('a Java format', () => {
  it.each<[string, Value, string]>([
    ['%.2f', new Decimal(1.005), '1.01'],
    ['%.2f', new Decimal(9.995), '10.00'],
    ['%.2f', new Decimal(0.0004), '0.00'],
    ['%,.1f', new Decimal(1e21), '1,000,000,000,000,000,000,000.0'],
    ['%.2e', new Decimal(12345), '1.23e+04'],
    ['%05d', -7, '-0007'],
    ['%(d %<+d', -7, '(7) -7'],
    ['%X', -1, 'FFFFFFFF'],
    ['%x', -1n, 'ffffffffffffffff'],
    ['%.2s|%1$b', 'text', 'te|true'],
    ['%d %<b', null, 'null false'],
  ])('%s of %o is %s', (pattern, value, text) => {
    expect(format(pattern, value)).toBe(text);
  });

  it.each(['100%', '%q', '%-s', '%05s', '%.2d'])('refuses %s', (pattern) => {
    expect(() => format(pattern, 1)).toThrow('is not a valid format');
  });
});

describe('a date pattern', () => {
  const time = Date.UTC(2024, 11, 30, 15, 4, 5, 60);

  it.each([
    ["yyyy-MM-dd'T'HH:mm:ss.SSS", '2024-12-30T15:04:05.060'],
    ["EEEE, MMM d ''yy h a", "Monday, Dec 30 '24 3 PM"],
    ['YYYY w D QQQ', '2025 1 365 Q4'],
    ['HH[ z]', '15'],
  ])('%s gives %s', (pattern, text) => {
    expect(formatDate(time, pattern)).toBe(text);
  });

  it.each([
    ['HH z', 'time zone'],
    ['ddd', 'not a field'],
    ["d 'of", 'A lone'],
  ])('refuses %s', (pattern, reason) => {
    expect(() => formatDate(time, pattern)).toThrow(reason);
  });
});
