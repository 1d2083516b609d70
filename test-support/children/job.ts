// What a test tells a child, and how the child answers.
import { writeSync } from 'node:fs';

export const [folder = '', name = ''] = process.argv.slice(2);

/** Written at once, so that a number which the test has is one that the child got to. */
export function report(number: number): void {
  writeSync(1, `${number}\n`);
}

export function onTrouble(error: unknown): never {
  throw error;
}
