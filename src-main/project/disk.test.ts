import { expect, it } from 'vitest';
import { explainDiskError } from './disk';

it.each([
  ['EACCES', 'Change its permissions'],
  ['ENOSPC', 'Free some space'],
  ['EIO', 'Check the disk'],
])('turns %s into a remedy that names the path', (code, remedy) => {
  const { message } = explainDiskError(Object.assign(new Error('failed'), { code }), 'rules/a.json');
  expect(message).toMatch(new RegExp(`rules/a\\.json.*${remedy}`));
});
