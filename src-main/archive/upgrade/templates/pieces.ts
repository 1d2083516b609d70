// A template on its way to Qute: tags, and between them text that must come out as it went in.
import { isTemplate } from '#main/engine/templates/syntax/parse';
import { specialIn, traitsOfValue, type Traits } from '../expressions/traits';

export type Piece = string | Tag;

export interface Tag {
  /** Without its braces. */
  readonly code: string;
  /** Of the value that it prints. A section prints none. */
  readonly prints?: Traits;
}

/** A run of backslashes before a brace or a tag, or a brace that Qute would not leave alone. */
const SIGNIFICANT = /(?<!\\)\\+(?=[{}]|$)|\{(?=[\p{Alphabetic}\p{Nd}_#/!|@{\\]|$)/gu;

export function section(opener: string, ...body: readonly (readonly Piece[])[]): Piece[] {
  return [{ code: `#${opener}` }, ...body.flat(), { code: `/${opener.split(' ', 1).join('')}` }];
}

/** The template that still has its text after being rendered `passes` times. */
export function writePieces(written: readonly Piece[], passes: number): string {
  let pieces = merged(written);
  for (let pass = passes; pass >= 1; pass--) {
    // Only the first pass meets the tags. To a later one, a brace before a value may look like one.
    const isLater = pass > 1;
    const opensTag = (piece: Piece, at: number): boolean =>
      typeof piece === 'string'
        ? isTemplate(piece) || (piece.endsWith('{') && at < pieces.length - 1)
        : !isLater;
    if (!pieces.some(opensTag)) continue;
    pieces = pieces.map((piece) => (typeof piece === 'string' ? shield(piece, isLater) : piece));
  }
  return pieces.map((piece) => (typeof piece === 'string' ? piece : `{${piece.code}}`)).join('');
}

/** Of the text that the template gives. */
export function traitsOfPieces(written: readonly Piece[]): Traits {
  const all = merged(written).map((piece) =>
    typeof piece === 'string' ? traitsOfValue(piece) : piece.prints,
  );
  const characters = specialIn(all.map((traits) => traits?.characters ?? '').join(''));
  const printed = all.filter((traits) => traits !== undefined);
  const [only] = printed;
  const isDigits = printed.length > 0 && printed.every((traits) => traits.isNumeral);
  return {
    type: 'text',
    characters,
    isPresent: true,
    isNumeral: all.length === 1 ? only?.isNumeral : isDigits || undefined,
  };
}

function merged(pieces: readonly Piece[]): Piece[] {
  const result: Piece[] = [];
  for (const piece of pieces) {
    const last = result.at(-1);
    if (typeof piece === 'string' && typeof last === 'string') result[result.length - 1] = last + piece;
    else if (piece !== '') result.push(piece);
  }
  return result;
}

/** An unparsed block, unlike `\{`, has the text parsed whatever follows it. */
function shield(text: string, isLater: boolean): string {
  return text.replace(SIGNIFICANT, (found, at: number) =>
    found === '{' && !(isLater && at === text.length - 1) ? '\\{' : `{|${found}|}`,
  );
}
