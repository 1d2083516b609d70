// Cuts a file into the pieces that a search finds: its sections, and of a long section each few paragraphs.
import type { Line } from './lines';

export interface Passage {
  /** Of its section's heading, or where a further piece of the section begins. */
  readonly line: number;
  /** Those that it stands under, the outermost first. */
  readonly headings: readonly string[];
  readonly text: string;
}

export const PASSAGE_LENGTH = 1000;

export function passagesOf(lines: readonly Line[]): Passage[] {
  const passages: Passage[] = [];
  let above: Line[] = [];
  let start: number | undefined;
  let text = '';

  function close(): void {
    if (start !== undefined && text !== '')
      passages.push({ line: start, headings: above.map((heading) => heading.text), text: text.trimEnd() });
    start = undefined;
    text = '';
  }

  for (const line of lines) {
    const { level, number } = line;
    if (level !== undefined) {
      close();
      above = [...above.filter((heading) => (heading.level ?? 0) < level), line];
      start = level > 0 ? number : undefined;
    } else if (line.text === '') {
      if (text.length > PASSAGE_LENGTH / 2) close();
      else if (text !== '' && !text.endsWith('\n\n')) text += '\n';
    } else {
      for (const piece of cut(line.text, PASSAGE_LENGTH)) {
        if (text.length + piece.length > PASSAGE_LENGTH) close();
        start ??= number;
        text += `${piece}\n`;
      }
    }
  }
  close();
  return passages;
}

/** After a space if there is one near the limit, and never inside a character. */
export function cut(text: string, limit: number): string[] {
  const pieces: string[] = [];
  for (let start = 0; start < text.length;) {
    let piece = text.slice(start, start + limit);
    if (start + limit < text.length) {
      const space = piece.lastIndexOf(' ');
      piece = space > limit / 2 ? piece.slice(0, space + 1) : piece.replace(/[\ud800-\udbff]$/, '');
    }
    pieces.push(piece);
    start += piece.length;
  }
  return pieces;
}
