import { expect, it } from 'vitest';
import { z } from 'zod';
import { readStored, type StoredFormat } from './stored-format';

/** Version 2 only added a field with a default. Version 3 renamed one, and version 4 made a list of it. */
const FORMAT: StoredFormat<{ names: string[] }> = {
  version: 4,
  migrations: {
    2: (stored) => ({ name: z.object({ title: z.string() }).parse(stored).title }),
    3: (stored) => ({ names: [z.object({ name: z.string() }).parse(stored).name] }),
  },
  read: (stored) => z.object({ names: z.array(z.string()) }).parse(stored),
};

it.each([
  ['{"format":1,"title":"a"}', { names: ['a'] }],
  ['{"format":3,"name":"a"}', { names: ['a'] }],
  ['{"format":4,"names":["a"]}', { names: ['a'] }],
  ['{"format":3,"title":"a"}', 'damaged'],
  ['{"names":["a"]}', 'damaged'],
  ['{"names":["a"],"format":5}', 'newer'],
  ['{"format":5,"names":{"$":"a tag of the future"}}', 'newer'],
])('reads %s as %j', (text, read) => {
  expect(readStored(text, FORMAT)).toEqual(read);
});
