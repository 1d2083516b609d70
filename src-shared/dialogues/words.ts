// What counts as a word. The compiled templates cut a message up by the same rules, in Java's syntax.

/** These scripts have no spaces between words, so each character stands alone, as an emoji does. */
const UNSPACED_SCRIPTS = ['Han', 'Hiragana', 'Katakana', 'Thai', 'Lao', 'Khmer', 'Myanmar'];

const alone = (prefix: string): string =>
  `\\p{So}${UNSPACED_SCRIPTS.map((script) => `\\p{${prefix}${script}}`).join('')}`;

const WORD = new RegExp(`[${alone('sc=')}]|(?:(?![${alone('sc=')}])[\\p{L}\\p{N}\\p{M}])+`, 'gu');
export const JAVA_WORD = `[${alone('Is')}]|[\\p{L}\\p{N}\\p{M}&&[^${alone('Is')}]]+`;

/** Applied after upper-casing and lower-casing, which makes `ß` and `SS` alike. */
export const FOLDS: readonly (readonly [string, string])[] = [
  ['ς', 'σ'],
  ['ß', 'ss'],
  ['i\u0307', 'i'],
];

/** Asks for an emoji's coloured form. Some keyboards send it and some do not. */
export const EMOJI_SELECTOR = '\ufe0f';

/** The words of a text, in the form in which they are compared. */
export function wordsOf(text: string): string[] {
  if (/^[ -~]*$/.test(text)) return text.toLowerCase().match(/[a-z0-9]+/g) ?? [];
  const words = text.normalize('NFC').replaceAll(EMOJI_SELECTOR, '').match(WORD) ?? [];
  return words.map((word) =>
    FOLDS.reduce((folded, [from, to]) => folded.replaceAll(from, to), word.toUpperCase().toLowerCase()),
  );
}
