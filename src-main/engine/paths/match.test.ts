import { describe, expect, it } from 'vitest';
import { Decimal, toMap, type Value } from '#shared/values/value';
import { matchesValue } from './match';

describe('matchesValue', () => {
  it('passes anything but null and false when the tests are blank', () => {
    const values: Value[] = [null, false, true, '', 0, []];
    const passed = values.filter((value) => matchesValue(value, { equals: '', contains: '' }));
    expect(passed).toEqual([true, '', 0, []]);
  });

  it("compares equals with the value's text", () => {
    expect(matchesValue(new Decimal(2), { equals: '2.0' })).toBe(true);
    expect(matchesValue(new Decimal(2), { equals: '2' })).toBe(false);
    expect(matchesValue(false, { equals: 'false' })).toBe(true);
    expect(matchesValue(null, { equals: 'null' })).toBe(false);
  });

  it('looks for contains in a text or among the texts of a list, and nowhere else', () => {
    const values: Value[] = ['170', ['7'], ['170'], [7], 170, toMap({ 7: '7' })];
    expect(values.filter((value) => matchesValue(value, { contains: '7' }))).toEqual(['170', ['7']]);
  });

  it('is content with either test', () => {
    expect(matchesValue('green tea', { equals: 'tea', contains: 'green' })).toBe(true);
    expect(matchesValue('tea', { equals: 'tea', contains: 'green' })).toBe(true);
  });
});
