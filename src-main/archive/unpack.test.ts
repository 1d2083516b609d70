import { describe, expect, it } from 'vitest';
import { LIMITS } from '#shared/limits';
import { zipOf } from '../../test-support/archives';
import { unpack } from './unpack';

const MB = 1024 * 1024;
const FIELDS = { flags: 8, method: 10, checksum: 16, size: 24 };

/** Overwrites a field of every entry in the ZIP's directory. */
function forge(zip: Uint8Array, field: keyof typeof FIELDS, value: number): Uint8Array {
  const bytes = Buffer.from(zip);
  const signature = Buffer.from('PK\x01\x02', 'latin1');
  for (let at = bytes.indexOf(signature); at >= 0; at = bytes.indexOf(signature, at + 1)) {
    bytes.writeUIntLE(value, at + FIELDS[field], FIELDS[field] < 16 ? 2 : 4);
  }
  return bytes;
}

const entries = (count: number): Record<string, string> =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => [`${at}.json`, '{}']));

describe('a ZIP past a limit', () => {
  it.each([
    ['100 MB', () => new Uint8Array(LIMITS.archiveBytes + 1)],
    ['20,000 entries', () => zipOf(entries(LIMITS.archiveEntries + 1), 0)],
    ['50 MB', () => forge(zipOf(entries(1)), 'size', 51 * MB)],
    ['500 MB', () => forge(zipOf(entries(11)), 'size', 49 * MB)],
  ])('is refused with the limit of %s', async (limit, make) => {
    await expect(unpack(make(), 'bot.zip')).rejects.toMatchObject({
      reason: 'too-large',
      message: expect.stringContaining(limit),
    });
  });

  it('is found out when it declares a small size', async () => {
    const bomb = forge(zipOf({ 'bomb.bin': new Uint8Array(LIMITS.fileBytes + 1) }), 'size', 10);
    await expect(unpack(bomb, 'bot.zip')).rejects.toThrow('bomb.bin in bot.zip is larger than 50 MB');
  });
});

it.each([
  ['not a ZIP', Buffer.from('<html>Sign in</html>')],
  ['cut short', zipOf(entries(3)).slice(0, -30)],
  ['fails its checksum', forge(zipOf(entries(1)), 'checksum', 1)],
  ['declares 1 bytes but holds 2', forge(zipOf(entries(1)), 'size', 1)],
  ['password', forge(zipOf(entries(1)), 'flags', 1)],
  ['compression method', forge(zipOf(entries(1)), 'method', 14)],
])('says of an unreadable ZIP: %s', async (fault, bytes) => {
  await expect(unpack(bytes, 'bot.zip')).rejects.toMatchObject({
    reason: 'invalid',
    message: expect.stringContaining(fault),
  });
});

it('evens out names, drops what packers add, and reports the rest', async () => {
  const names = ['./a.json', 'b\\1\\c.json', 'd/', '__MACOSX/._a.json', '.DS_Store', 'notes.txt', 'a.json'];
  const { files, skipped } = await unpack(
    zipOf(Object.fromEntries(names.map((name) => [name, '']))),
    'bot.zip',
  );
  expect([...files.keys()]).toEqual(['a.json', 'b/1/c.json']);
  expect(skipped.map(({ entry }) => entry)).toEqual(['notes.txt', 'a.json']);
});

it.each(['../a.json', 'b/../../a.json', '..\\a.json', '/a.json', 'C:\\a.json'])(
  'skips the entry %s',
  async (name) => {
    const { files, skipped } = await unpack(zipOf({ [name]: '{}' }), 'bot.zip');
    expect(files.size).toBe(0);
    expect(skipped).toMatchObject([{ reason: 'its name points outside the ZIP' }]);
  },
);
