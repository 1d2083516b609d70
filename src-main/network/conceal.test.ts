import fc from 'fast-check';
import { expect, it } from 'vitest';
import { call, openNetwork } from '../../test-support/network';
import { concealText } from './conceal';

const reference = '${vault:key}';
const inJson = (text: string): string => JSON.stringify(text).slice(1, -1);
const asUnits = (text: string): string =>
  text.replace(
    /[^a-z\d]/gi,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`,
  );

it.each<[string, (text: string) => string]>([
  ['as it is', (text) => text],
  ['in JSON', (text) => inJson(text).replaceAll('/', '\\/')],
  ['in JSON inside JSON', (text) => inJson(inJson(text))],
  ['in JSON of ASCII only', (text) => inJson(asUnits(text))],
  ['in a URL', encodeURIComponent],
  ['in a URL inside a URL', (text) => encodeURIComponent(encodeURIComponent(text))],
  ['in a form', (text) => new URLSearchParams({ '': text }).toString().slice(1)],
  ['in HTML', (text) => text.replace(/[^a-z\d]/giu, (sign) => `&#${sign.codePointAt(0)};`)],
])('conceals any secret %s', (_, write) => {
  const unit = fc.constantFrom(...'aZ7nu /\\"\'+=&<%\n.*([é🔑');
  const property = fc.property(fc.string({ unit, minLength: 1, maxLength: 20 }), (middle) => {
    const value = `k${middle}y`;
    expect(concealText(`(${write(value)})`, [{ reference, value }])).toBe(`(${reference})`);
  });
  fc.assert(property, { numRuns: 60 });
});

it.each([
  ['Bearer made-up-token', 'made-up-token'],
  ['made-up-token\n', 'made-up-token'],
  ['a b'.repeat(500), 'a b'.repeat(500)],
  ['a b'.repeat(30_000), 'a b'.repeat(30_000)],
])('conceals the part of a secret that a server repeats (%#)', (value, repeated) => {
  expect(concealText(`Bad: ${repeated}.`, [{ reference, value }])).toBe(`Bad: ${reference}.`);
});

it('conceals what a host was sent earlier, and leaves the replies of other hosts alone', async () => {
  const network = openNetwork([], { 'mocks/a.json': [{ url: '*', body: 'production' }] });
  await network.send(call('https://a.test/save', {}, { secrets: [{ reference, value: 'production' }] }));
  expect(await network.send(call('https://a.test/list'))).toMatchObject({ body: reference });
  expect(await network.send(call('https://b.test/list'))).toMatchObject({ body: 'production' });
});
