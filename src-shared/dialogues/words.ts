// What counts as a word. The compiled templates cut a message up by the same rules, in Java's syntax.

/** These scripts have no spaces between words, so each character stands alone, as an emoji does. */
const UNSPACED_SCRIPTS = ['Han', 'Hiragana', 'Katakana', 'Thai', 'Lao', 'Khmer', 'Myanmar'];
const EMOJI = '\u2600-\u2bff\u231a-\u23ff\u{1f000}-\u{1faff}';

const alone = (prefix: string): string =>
  EMOJI + UNSPACED_SCRIPTS.map((script) => `\\p{${prefix}${script}}`).join('');

const [ALONE, JAVA_ALONE] = [alone('sc='), alone('Is')];
const WORD = new RegExp(`[${ALONE}]|[\\p{L}\\p{N}](?:(?![${ALONE}])[\\p{L}\\p{N}\\p{M}])*`, 'gu');
const IS_EMOJI = new RegExp(`[${EMOJI}]`, 'u');

export const JAVA_WORD = `[${JAVA_ALONE}]|[\\p{L}\\p{N}][\\p{L}\\p{N}\\p{M}&&[^${JAVA_ALONE}]]*`;

/** Applied after upper-casing and lower-casing, which makes `ß` and `SS` alike. */
export const FOLDS: readonly (readonly [string, string])[] = [
  ['ς', 'σ'],
  ['ß', 'ss'],
  ['i\u0307', 'i'],
];

/** The words of a text, in the form in which they are compared. */
export function wordsOf(text: string): string[] {
  if (/^[ -~]*$/.test(text)) return text.toLowerCase().match(/[a-z0-9]+/g) ?? [];
  return (text.normalize('NFC').match(WORD) ?? []).map((word) =>
    FOLDS.reduce(
      (folded, [from, to]) => folded.replaceAll(from, to),
      word.toUpperCase().toLowerCase(),
    ).normalize('NFC'),
  );
}

export function isEmoji(word: string): boolean {
  return IS_EMOJI.test(word);
}

/** The words of a value or a row's name. Beside real words, an emoji is decoration. */
export function nameWordsOf(text: string): string[] {
  const words = wordsOf(text);
  return words.every(isEmoji) ? words : words.filter((word) => !isEmoji(word));
}

/** With gaps allowed. */
export function holdsInOrder(said: readonly string[], words: readonly string[]): boolean {
  return (
    words.length > 0 &&
    said.reduce((found, word) => (word === words[found] ? found + 1 : found), 0) === words.length
  );
}
