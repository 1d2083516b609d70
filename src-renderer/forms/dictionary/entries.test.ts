import { expect, it } from 'vitest';
import { applyEditsToText } from '#shared/json-text/apply-edits';
import { entriesOf, mergeRows } from './entries';

it('appends new rows, updates known ones, and keeps what a row does not bring', () => {
  const dictionary = {
    words: [
      { word: 'Hi', exp: 'old', frequency: 3 },
      { word: 'bye', expressions: 'leave' },
    ],
  };
  const { edits, added, changed } = mergeRows('dictionaries/main.json', entriesOf(dictionary), [
    { kind: 'word', text: 'hi', expressions: 'greeting' },
    { kind: 'word', text: 'bye', expressions: '' },
    { kind: 'pattern', text: 'x+', expressions: 'first' },
    { kind: 'pattern', text: 'x+', expressions: 'last' },
    { kind: 'word', text: 'yes', expressions: '' },
  ]);
  expect({ added, changed }).toEqual({ added: 2, changed: 1 });
  expect(JSON.parse(applyEditsToText(JSON.stringify(dictionary), edits))).toEqual({
    words: [
      { word: 'Hi', exp: 'greeting', frequency: 3 },
      { word: 'bye', expressions: 'leave' },
      { word: 'yes' },
    ],
    regExs: [{ regEx: 'x+', expressions: 'last' }],
  });
});
