import { PassThrough, type Readable, type Writable } from 'node:stream';
import { parse } from 'shell-quote';
import type { CommandOutline } from '#shared/contract/console';
import { messageOf, Refusal } from '#shared/problems/refusal';

/** The `botbench` command, which a shell hands in because it lies above the workbench. */
export interface CommandLine {
  /** Gives the exit status. */
  run(
    args: readonly string[],
    terminal: {
      readonly input: Readable & { readonly isTTY?: boolean };
      readonly output: Writable;
      readonly errors: Writable;
      readonly directory: string;
      interrupted(): Promise<void>;
    },
  ): Promise<number>;
  /** The commands that make sense inside a window. */
  readonly names: readonly string[];
  outline(): Promise<readonly CommandOutline[]>;
}

export interface RunningCommand {
  readonly name: string;
  /** Never rejects. */
  readonly status: Promise<number>;
  send(line: string): void;
  interrupt(): void;
}

const ABOUT_THE_PROGRAM = ['help', '--help', '-h', '--version', '-V'];

/** Splits a line as a shell would, with or without a leading `botbench`, and expands nothing. */
export function readArguments(line: string, names: readonly string[]): string[] {
  const words = splitWords(line);
  const [name = 'help', ...rest] = words[0] === 'botbench' ? words.slice(1) : words;
  if ([...names, ...ABOUT_THE_PROGRAM].includes(name)) return [name, ...rest];
  throw new Refusal(
    'invalid',
    `The console has no command "${name}". Use ${names.join(', ')}, clear or help.`,
  );
}

function splitWords(line: string): string[] {
  // On Windows a backslash belongs to a path.
  const escape = process.platform === 'win32' ? '^' : '\\';
  return parse(line, (name) => `$${name}`, { escape }).flatMap((word) => {
    if (typeof word === 'string') return word;
    if ('comment' in word) return [];
    if ('pattern' in word) return word.pattern;
    throw new Refusal(
      'invalid',
      `The console is no shell, and cannot do "${word.op}". Put it in quotes, or use a terminal.`,
    );
  });
}

export function startCommand(
  commandLine: CommandLine,
  args: readonly string[],
  directory: string,
  print: (text: string) => void,
): RunningCommand {
  // Someone types the input, so commands may prompt. The output is no terminal, so they do not move its cursor.
  const input = Object.assign(new PassThrough(), { isTTY: true });
  const output = new PassThrough({ encoding: 'utf8' }).on('data', print);
  let interrupt = (): void => undefined;
  const interruption = new Promise<void>((resolve) => (interrupt = resolve));
  void interruption.then(() => input.end());
  const status = commandLine
    .run(args, { input, output, errors: output, directory, interrupted: () => interruption })
    .catch((error: unknown) => {
      output.write(`${messageOf(error)}\n`);
      return 1;
    })
    // Lets the last output arrive first.
    .finally(() => new Promise((resolve) => setImmediate(resolve)));
  return {
    name: args[0] ?? '',
    status,
    send: (line) => void (input.writable && input.write(`${line}\n`)),
    interrupt,
  };
}
