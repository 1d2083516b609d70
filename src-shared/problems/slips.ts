// Causes that a parser can only report by their symptoms. They come from git, chats, web pages and word processors.

export interface Slip {
  readonly message: string;
  readonly offset: number;
  readonly length: number;
}

const ODD_SPACE = /[\u00a0\u2000-\u200b\u202f\u3000\ufeff]/;
/** In YAML: as indentation, or after the colon of a key or the dash of an item. */
const ODD_SPACE_IN_LAYOUT = new RegExp(`^ *(?:- +)?(?:[\\w-]+:|-)?(?=${ODD_SPACE.source})`);

const WRAPPINGS: readonly (readonly [RegExp, string])[] = [
  [/^```/, 'This is the code fence of a chat or a README. Remove this line, and the one at the end.'],
  [/^\{\\rtf/, 'A word processor saved this file as rich text. Save it as plain text.'],
];

/** What explains the fault that a parser found at `offset`, if anything does. */
export function findSlip(text: string, offset: number): Slip | undefined {
  const start = text.length - text.trimStart().length;
  const message = WRAPPINGS.find(([pattern]) => pattern.test(text.slice(start)))?.[1];
  return (
    findMergeConflict(text) ?? (message ? { message, offset: start, length: 3 } : oddSpaceNear(text, offset))
  );
}

export function findMergeConflict(text: string): Slip | undefined {
  const offset = text.search(/^<{7}(?!<)/m);
  if (offset < 0) return undefined;
  const message = 'A merge conflict starts here. Keep the lines you want, and remove the markers.';
  return { message, offset, length: 7 };
}

export function hasOddSpace(text: string): boolean {
  return ODD_SPACE.test(text);
}

/** A character that looks like a space, or like nothing, where the syntax needs a plain space. */
export function oddSpaceAt(text: string, offset: number): Slip | undefined {
  if (!hasOddSpace(text.charAt(offset))) return undefined;
  const code = text.charCodeAt(offset).toString(16).toUpperCase().padStart(4, '0');
  const message = `This is a no-break or invisible space (U+${code}), as text copied from a web page has. Replace each with a plain space.`;
  return { message, offset, length: 1 };
}

function oddSpaceNear(text: string, offset: number): Slip | undefined {
  const before = text.slice(0, offset);
  const lineStart = Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1;
  const layout = ODD_SPACE_IN_LAYOUT.exec(text.slice(lineStart))?.[0];
  return oddSpaceAt(text, layout === undefined ? offset : lineStart + layout.length);
}

/** From 1. */
export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n?|\n/).length;
}
