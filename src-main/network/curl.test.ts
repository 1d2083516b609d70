import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { asCurl } from './curl';

it('names the method only where curl would guess another', () => {
  const request = { url: 'https://example.test/', headers: [] };
  expect([
    asCurl({ ...request, method: 'GET' }),
    asCurl({ ...request, method: 'HEAD' }),
    asCurl({ ...request, method: 'GET', body: 'a' }),
  ]).toEqual([
    "curl 'https://example.test/'",
    "curl --head 'https://example.test/'",
    "curl -X GET 'https://example.test/' \\\n  --data-raw a",
  ]);
});

it.skipIf(process.platform === 'win32')('reaches curl through a shell exactly as it was', () => {
  const url = 'https://example.test/?key=${vault:key}&a[]=1';
  const body = 'It\'s "$HOME"! `date` \\\n@ü';
  const headers = [['X-Name', "O'Hara"] as const, ['X-Empty', ''] as const];
  const printArguments = `curl() { printf '%s\\0' "$@"; }`;
  const printed = execFileSync('sh', [
    '-c',
    `${printArguments}\n${asCurl({ method: 'POST', url, headers, body })}`,
  ]);
  expect(String(printed).split('\0').slice(0, -1)).toEqual([
    '--globoff',
    url,
    '-H',
    "X-Name: O'Hara",
    '-H',
    'X-Empty;',
    '--data-raw',
    body,
  ]);
});
