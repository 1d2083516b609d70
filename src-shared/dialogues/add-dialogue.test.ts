import { expect, it } from 'vitest';
import { SHOP, SHOP_FILE } from '../../test-support/shop';
import { withDialogue } from './add-dialogue';
import { readDialogues } from './read-dialogues';

const dialogue = { ask: 'parking', answer: 'Behind the shop, free.' };

it('adds a dialogue at the end of its topic, and changes no other line', () => {
  expect(withDialogue(SHOP_FILE, SHOP, 'default', dialogue)).toEqual({
    text: SHOP.replace('fallback', '    - { ask: parking, answer: "Behind the shop, free." }\nfallback'),
    source: { file: SHOP_FILE, path: ['topics', 'default', 1] },
  });
});

it('begins a topic in an empty file', () => {
  const { text } = withDialogue(SHOP_FILE, '', 'visit', dialogue);
  expect(readDialogues(SHOP_FILE, text).content?.topics).toEqual({ visit: [dialogue] });
});

it('refuses a broken file', () => {
  expect(() => withDialogue(SHOP_FILE, 'topics: [', 'default', dialogue)).toThrow('has errors');
});
