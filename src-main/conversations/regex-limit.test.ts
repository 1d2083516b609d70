import { expect, it } from 'vitest';
import { limitRegex } from './regex-limit';

const matchForEver = () => /(a+)+$/.test(`${'a'.repeat(60)}!`);

it('gives up on a match that would never end', () => {
  expect(limitRegex(matchForEver)).toBeUndefined();
});

it('does not blame a quick match for one stall of the machine', () => {
  let runs = 0;
  expect(limitRegex(() => (runs++ === 0 ? matchForEver() : 'matched'))).toEqual({ result: 'matched' });
});
