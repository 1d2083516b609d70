import { describe, expect, it } from 'vitest';
import { outputItem } from './outputs';
import { validate } from './validate';

const read = (item: unknown) => validate(outputItem, item, { file: 'outputs/main.json', path: [] });
const faults = (item: unknown) => read(item).findings.map(({ source, message }) => [source.path, message]);

describe('an output item', () => {
  it('counts null as absent', () => {
    expect(read({ type: 'text', text: null, delay: null }).value).toEqual({ type: 'text', delay: 0 });
  });

  it('of type other turns numbers and booleans into texts, and refuses nested values', () => {
    expect(read({ type: 'other', n: 12, on: true }).value).toEqual({ type: 'other', n: '12', on: 'true' });
    expect(faults({ type: 'other', more: {} })).toEqual([
      [['more'], '"more" must be a text in double quotes, but is an object.'],
    ]);
  });

  it.each([{ type: 'video' }, { text: 'Hello' }])('names the types there are when given %j', (item) => {
    expect(faults(item)).toEqual([[['type'], expect.stringContaining('one of "text", "image"')]]);
  });

  it('shows how to write a bare text', () => {
    expect(faults('Hello')).toEqual([[[], expect.stringContaining('{"type": "text", "text": "Hello"}')]]);
  });
});
