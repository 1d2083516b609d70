// Runs one function, as the whole program of a child process. The order comes on standard input, and the report goes
// to descriptor 3, so that the function may print what it likes.
import { writeSync } from 'node:fs';
import { Worker } from 'node:worker_threads';

// A thread of its own sees a function that never yields. It counts buffers, which the heap's limit does not, and
// it ends the process even if Botbench is gone.
const WATCHDOG = `
  import('node:worker_threads').then(async ({ workerData: { memoryBytes, deadline } }) => {
    const { writeSync } = await import('node:fs');
    const usual = process.memoryUsage.rss();
    setInterval(() => {
      const isOverMemory = process.memoryUsage.rss() - usual > memoryBytes;
      if (!isOverMemory && Date.now() < deadline) return;
      try {
        if (isOverMemory) writeSync(3, '{"isOverMemory":true}');
      } finally {
        process.kill(process.pid, 'SIGKILL');
      }
    }, 10);
  });`;

function report(outcome) {
  const bytes = Buffer.from(JSON.stringify(outcome));
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(3, bytes, written);
    } catch (error) {
      if (error.code !== 'EAGAIN') break;
    }
  }
  process.exit();
}

function fail(error) {
  report({ error: String(error), stack: String(error?.stack ?? '') });
}

const chunks = [];
for await (const chunk of process.stdin) chunks.push(chunk);
const { url, input, ...limits } = JSON.parse(Buffer.concat(chunks).toString());
await new Promise((resolve) =>
  new Worker(WATCHDOG, { eval: true, workerData: limits, execArgv: [] }).on('online', resolve),
);

process.on('uncaughtException', fail);
try {
  const { default: run } = await import(url);
  if (typeof run !== 'function') throw new TypeError('The default export is not a function');
  report({ result: await run(input) });
} catch (error) {
  fail(error);
}
