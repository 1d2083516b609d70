import { runCli } from './program';
import { writeError, type Terminal } from './terminal';

const terminal: Terminal = {
  get input() {
    return process.stdin;
  },
  output: process.stdout,
  errors: process.stderr,
  directory: process.cwd(),
  interrupted: () =>
    new Promise((resolve) => {
      // Not `once`: the library for atomic writes raises the signal again, which must not cut the last writes short.
      for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => resolve());
    }),
};

// A reader such as `head` may leave early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});
process.on('uncaughtException', (error) => {
  writeError(terminal, error);
  process.exit(1);
});

void runCli(process.argv.slice(2), terminal).then((status) => (process.exitCode = status));
