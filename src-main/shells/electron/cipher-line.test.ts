import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { build, type Rollup } from 'vite';
import { expect, test } from 'vitest';
import { lendCipher } from './cipher-line';

test('a thread gets each answer of a lent cipher synchronously, and its failures too', async () => {
  const { output } = (await build({
    configFile: false,
    logLevel: 'silent',
    build: {
      ssr: join(import.meta.dirname, 'cipher-line.ts'),
      write: false,
      rollupOptions: { output: { format: 'cjs' } },
    },
  })) as Rollup.RollupOutput;
  const line = lendCipher({
    encrypt: (text) => `sealed ${text}`,
    decrypt(sealed) {
      if (!sealed.startsWith('sealed ')) throw new Error('Not sealed here.');
      return sealed.slice('sealed '.length);
    },
  });
  const script = `${output[0].code}
    const { parentPort, workerData } = require('node:worker_threads');
    const { encrypt, decrypt } = exports.borrowCipher(workerData);
    const seen = [encrypt('pässword')];
    try { decrypt('forged'); } catch ({ message }) { seen.push(message); }
    for (let round = 0; round < 50; round++) seen.push(decrypt(encrypt(round)));
    parentPort.postMessage(seen);`;
  const thread = new Worker(script, { eval: true, workerData: line, transferList: [line.port] });

  const rounds = Array.from({ length: 50 }, (_, round) => String(round));
  expect(await once(thread, 'message')).toEqual([['sealed pässword', 'Not sealed here.', ...rounds]]);
});
