/** What a reader sees of one line of a file. An empty text parts two paragraphs. */
export interface Line {
  /** In the file, from 1. */
  readonly number: number;
  readonly text: string;
  /** Of a heading: 1 to 6, or 0 for the title of the whole. */
  readonly level?: number;
}

export function plainLines(text: string): Line[] {
  return text.split(/\r\n?|\n/).map((line, at) => ({ number: at + 1, text: line.trimEnd() }));
}
