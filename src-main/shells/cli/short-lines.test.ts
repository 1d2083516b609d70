import { PassThrough, Readable } from 'node:stream';
import { expect, it } from 'vitest';
import { LIMITS } from '#shared/limits';
import { inputLines } from './input';
import type { Terminal } from './terminal';

it.each([
  ['utf8', 'é'],
  ['utf8', '€'],
  ['utf8', 'a😀'],
  ['utf16le', '€'],
] as const)(
  'cuts a long line of %s %s past the limit, and leaves the others whole',
  async (encoding, unit) => {
    const longest = 'a'.repeat(LIMITS.messageBytes);
    const bytes = Buffer.from(`\uFEFFa${unit.repeat(200_000)}\r\n${longest}\ndéjà vu`, encoding);
    const chunks = Array.from({ length: bytes.length / 9999 + 1 }, (_, at) =>
      bytes.subarray(at * 9999, (at + 1) * 9999),
    );
    const errors = new PassThrough();
    const lines: string[] = [];
    for await (const line of inputLines({ input: Readable.from(chunks), errors } as unknown as Terminal))
      lines.push(line);

    const [cut = '', ...others] = lines;
    expect(Buffer.byteLength(cut)).toBeGreaterThan(LIMITS.messageBytes);
    expect(Buffer.byteLength(cut)).toBeLessThan(LIMITS.messageBytes + 8);
    expect([others, errors.read()]).toEqual([[longest, 'déjà vu'], null]);
  },
);
