import { expect, it } from 'vitest';
import { maskText } from './credentials';

it.each([
  ['grant=code&client_secret=abc&max_tokens=5', 'grant=code&client_secret=#&max_tokens=5'],
  ['https://ada:abc@example.test/@ada', 'https://#@example.test/@ada'],
  ['data: {"author": "Ada", "refresh_token": "abc"}', 'data: {"author": "Ada", "refresh_token": "#"}'],
  [
    '<user><name>Ada</name><Password>abc</Password></user>',
    '<user><name>Ada</name><Password>#</Password></user>',
  ],
  ['Send Bearer made-up-0123456789 or eyJa.b.c here', 'Send Bearer # or # here'],
])('masks the credentials of %s, and nothing else', (text, masked) => {
  expect(maskText(text, () => '#')).toBe(masked);
});
