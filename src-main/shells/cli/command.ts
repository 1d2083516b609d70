import { resolve } from 'node:path';
import { Argument, InvalidArgumentError, Option, type Command } from 'commander';
import type { Terminal } from './terminal';

/** One command of the command line. `--help` loads them all, so a heavy import belongs inside `run`. */
export interface CliCommand<Options = never> {
  readonly name: string;
  readonly summary: string;
  readonly example: string;
  /** Declares arguments and options. */
  declare(command: Command): void;
  /** Gives the exit status. A Refusal is shown and gives 1. */
  run(call: Call<Options>): Promise<number>;
}

export interface Call<Options> {
  readonly terminal: Terminal;
  readonly options: Options & { readonly allow: string[] };
  /** The positional arguments, all of which are paths, made absolute. */
  readonly paths: readonly [string, ...string[]];
}

export function projectArgument(): Argument {
  return new Argument('[dir]', 'the project folder').default('.', 'the current folder');
}

export function agentOption(): Option {
  return new Option('--agent <name>', 'which agent, if the project has several');
}

export function scenarioOption(): Option {
  return new Option('--scenario <name>', 'switch on this scenario of the mocks');
}

export function shadowOption(): Option {
  return new Option('--shadow', 'ask the real model, and let no call that writes go out');
}

export function trustOption(): Option {
  return new Option('--trust', "let the project's functions in tools/ run, this once");
}

export function jsonOption(what = 'the result'): Option {
  return new Option('--json', `print ${what} as JSON`);
}

export function portOption(fallback: number): Option {
  return new Option('--port <number>', 'the port to listen on; 0 takes a free one')
    .default(fallback)
    .argParser(wholeNumber(65_535));
}

export function wholeNumber(highest: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) <= highest) return Number(text);
    throw new InvalidArgumentError(`Use a whole number from 0 to ${highest}.`);
  };
}

export function pathFrom({ directory }: Terminal, path: string): string {
  return resolve(directory, path);
}

/** For an option that may be given several times. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}
