import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import { formatProblem, type Problem } from '#shared/problems/problem';
import { messageOf, Refusal } from '#shared/problems/refusal';

/** Where a command reads and writes, and how it is told to stop. */
export interface Terminal {
  readonly input: Readable & { readonly isTTY?: boolean };
  readonly output: Writable & { readonly isTTY?: boolean };
  readonly errors: Writable & { readonly isTTY?: boolean };
  /** The folder that relative paths start from. */
  readonly directory: string;
  /** Resolves when the user asks a long-running command to end. */
  interrupted(): Promise<void>;
}

/** Bots and files write what is shown here, so their control characters must not drive the terminal. */
export function writeText(stream: Writable, text: string): void {
  stream.write(text.replace(/(?![\n\t])\p{Cc}/gu, (character) => (character === '\r' ? '' : '\uFFFD')));
}

export function writeLine(stream: Writable, text: string): void {
  writeText(stream, `${text}\n`);
}

export function writeJsonLine(stream: Writable, data: unknown): void {
  stream.write(`${JSON.stringify(data)}\n`);
}

export function writeProblems(stream: Writable, problems: readonly Problem[]): void {
  for (const problem of problems) writeLine(stream, formatProblem(problem));
}

export function writeError({ errors }: Terminal, error: unknown): void {
  if (error instanceof Refusal) writeProblems(errors, error.problems);
  writeLine(errors, `botbench: ${messageOf(error)}`);
}

/** Says on a terminal what is going on while it takes a while, and takes that back afterwards. */
export async function withProgress<T>(
  { errors }: Terminal,
  label: string,
  work: () => Promise<T>,
): Promise<T> {
  if (!errors.isTTY) return work();
  errors.write(`${label}…`);
  try {
    return await work();
  } finally {
    errors.write('\r\x1b[K');
  }
}

/** Without a terminal nothing prompts, and the answer is yes. */
export async function confirm({ input, errors }: Terminal, question: string): Promise<boolean> {
  if (!input.isTTY) return true;
  const lines = createInterface({ input, output: errors, prompt: `${question} [y/N] ` });
  lines.on('SIGINT', () => lines.close()).prompt();
  try {
    for await (const line of lines) return isYes(line);
    return false;
  } finally {
    lines.close();
  }
}

export function isYes(line: string): boolean {
  return /^y(es)?$/i.test(line.trim());
}
