import { expect, it } from 'vitest';
import { Decimal } from '#shared/values/value';
import { readContext } from './context';

it('keeps text as typed, reads JSON exactly, and leaves out rows without a name', () => {
  const context = readContext([
    { name: 'lang', type: 'string', text: '20' },
    { name: ' prices ', type: 'array', text: '[20, 20.0]' },
    { name: '', type: 'object', text: 'unfinished' },
  ]);
  expect([...context]).toEqual([
    ['lang', { type: 'string', value: '20' }],
    ['prices', { type: 'array', value: [20, new Decimal(20)] }],
  ]);
});

it.each(['{"plan": ', '[1]'])('names the entry when %s is given as an object', (text) => {
  expect(() => readContext([{ name: 'user', type: 'object', text }])).toThrow('"user" is not a JSON object');
});
