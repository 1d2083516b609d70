// Sends itself SIGTERM while a file is half written, and handles that as `serve` does: by finishing its work.
import { watch } from 'node:fs';
import { join } from 'node:path';
import { writeAtomically } from '#main/project/write-atomically';
import { folder, report } from './job';

process.on('SIGTERM', () => report(1));
const watcher = watch(folder, () => {
  watcher.close();
  process.kill(process.pid, 'SIGTERM');
});
void writeAtomically(join(folder, 'last.txt'), Buffer.alloc(8_000_000));
