import { readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { temporaryFolder } from '../../test-support/folders';
import { storedFileAdapter } from './stored-file';

it('does not bring back a project that was moved in the middle of a write', async () => {
  const parent = temporaryFolder({ 'bot/README.md': '' });
  const file = storedFileAdapter(join(parent, 'bot/.botbench/drafts/a.json'), {
    version: 1,
    read: () => ({}),
  });
  const move = () => (renameSync(join(parent, 'bot'), join(parent, 'bin')), {});
  await expect(file.rewrite(move)).rejects.toThrow('does not exist');
  await expect(file.write({})).rejects.toThrow('does not exist');
  expect(readdirSync(parent)).toEqual(['bin']);
});
