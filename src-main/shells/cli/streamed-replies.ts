import type { Writable } from 'node:stream';
import { writeText } from './terminal';

/** Prints the replies of models as they arrive, and knows which those were, so that none is printed twice. */
export class StreamedReplies {
  #finished: string[] = [];
  #current: string | undefined;

  constructor(private readonly output: Writable) {}

  readonly watch = (text: string, added: string): void => {
    if (text === added) this.endLine();
    this.#current = text;
    writeText(this.output, added);
  };

  endLine(): void {
    if (this.#current === undefined) return;
    this.#finished.push(this.#current);
    this.#current = undefined;
    this.output.write('\n');
  }

  /** Ends the turn, and gives those of its lines that are still to be printed. */
  remainder(lines: readonly string[]): string[] {
    this.endLine();
    const printed = this.#finished.splice(0).map((text) => text.trim());
    return lines.filter((line) => !printed.includes(line.trim()));
  }
}
