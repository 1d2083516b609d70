import type { Span } from '#shared/problems/source';

/** `$name$`, `$name.column$`, `%entity%` or `%entity.column%`. */
export interface Placeholder {
  readonly sigil: '$' | '%';
  readonly name: string;
  readonly column: string | undefined;
  readonly written: string;
  readonly span: Span;
}

const NAME = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_-]*`;
const PLACEHOLDER = new RegExp(String.raw`(\\?)([$%])(${NAME})(?:\.([^\s$%\\][^$%\\\n]{0,99}))?\2`, 'gu');
const WHOLE_NAME = new RegExp(`^${NAME}$`, 'u');

export function isName(text: string): boolean {
  return WHOLE_NAME.test(text);
}

/** Cuts a text into plain parts and placeholders. A backslash before a placeholder makes it plain. */
export function splitPlaceholders(text: string): (string | Placeholder)[] {
  const pieces: (string | Placeholder)[] = [];
  let plain = '';
  let from = 0;
  for (const { 0: written, 1: escape, 2: sigil, 3: name = '', 4: column, index } of text.matchAll(
    PLACEHOLDER,
  )) {
    plain += text.slice(from, index);
    from = index + written.length;
    if (escape) {
      plain += written.slice(1);
      continue;
    }
    pieces.push(plain, {
      sigil: sigil as '$' | '%',
      name,
      column,
      written,
      span: { start: index, end: from },
    });
    plain = '';
  }
  return [...pieces, plain + text.slice(from)].filter((piece) => piece !== '');
}

/** Writes a text so that nothing in it is a placeholder. */
export function escapePlaceholders(text: string): string {
  return text.replace(PLACEHOLDER, '\\$&');
}
