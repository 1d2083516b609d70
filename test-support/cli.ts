import { PassThrough, Readable } from 'node:stream';
import { onTestFinished } from 'vitest';
import { COMMAND_LINE, runCli } from '#main/shells/cli/program';

// Loads the commands now, or the first test would spend its time limit on compiling them.
await COMMAND_LINE.outline();

export interface Running {
  readonly status: Promise<number>;
  output(): string;
  errors(): string;
}

/** Starts a command line in this process. One that keeps running is interrupted when the test ends. */
export function startCli(directory: string, args: string[], input: string | Buffer = ''): Running {
  const [output, errors] = [collector(), collector()];
  let interrupt = (): void => undefined;
  const interruption = new Promise<void>((resolve) => (interrupt = resolve));
  const status = runCli(args, {
    input: Readable.from([input], { objectMode: false }),
    output: output.stream,
    errors: errors.stream,
    directory,
    interrupted: () => interruption,
  });
  onTestFinished(async () => {
    interrupt();
    await status;
  });
  return { status, output: output.text, errors: errors.text };
}

export async function botbench(
  directory: string,
  args: string[],
  input?: string | Buffer,
): Promise<{ status: number; output: string; errors: string }> {
  const running = startCli(directory, args, input);
  return { status: await running.status, output: running.output(), errors: running.errors() };
}

function collector(): { stream: PassThrough; text: () => string } {
  let text = '';
  return { stream: new PassThrough().on('data', (chunk) => (text += chunk)), text: () => text };
}
