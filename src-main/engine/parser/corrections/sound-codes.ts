import DoubleMetaphone from 'doublemetaphone';

/** The Refined Soundex digit of each letter from A to Z. */
const SOUNDEX_DIGITS = '01360240043788015936020505';
const LETTER_A = 0x41;
/** The server tests UTF-16 units, so a letter that needs two counts as none. */
const NON_LETTERS = /[\P{L}\u{10000}-\u{10ffff}]/gu;

const metaphone = new DoubleMetaphone();

/** The first letter, then a digit for each run of letters that sound alike. As in Apache Commons Codec. */
export function refinedSoundex(text: string): string {
  const letters = text.replace(NON_LETTERS, '').toUpperCase();
  const digits = Array.from(letters, (letter) => SOUNDEX_DIGITS[letter.charCodeAt(0) - LETTER_A] ?? '');
  return letters.charAt(0) + digits.filter((digit, at) => digit !== digits[at - 1]).join('');
}

/** The second of a text's two Double Metaphone codes. A blank text has none, which differs from an empty one. */
export function alternateMetaphone(text: string): string | undefined {
  return metaphone.doubleMetaphone(text)?.alternate;
}
