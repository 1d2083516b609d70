import { expect, it } from 'vitest';
import { outline } from './outline';

it("puts a bot's folders first, in the order of their kinds, and loose files last", () => {
  const files = ['README.md', 'agents/a.json', 'docs/a.md', 'outputs/a.json', 'rules/a.json'];
  expect(outline(files).map(({ name }) => name)).toEqual(['agents', 'rules', 'outputs', 'docs', 'README.md']);
});

it('nests folders to any depth', () => {
  const cart = { name: 'cart.json', path: 'rules/shop/cart.json' };
  expect(outline([cart.path])).toEqual([
    { name: 'rules', path: 'rules', entries: [{ name: 'shop', path: 'rules/shop', entries: [cart] }] },
  ]);
});
