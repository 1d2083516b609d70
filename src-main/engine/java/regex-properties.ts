// Java's named sets of characters, each as the inside of a JavaScript `[…]`.

const UNICODE_WORD = String.raw`\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\p{Join_Control}`;
const UNICODE_VISIBLE = String.raw`\p{L}\p{M}\p{N}\p{P}\p{S}\p{Cf}\p{Co}`;
const CASED = String.raw`\p{Lowercase}\p{Uppercase}\p{Lt}`;

type AsciiAndUnicode = readonly [ascii: string, unicode: string];

const POSIX = new Map<string, AsciiAndUnicode>([
  ['Lower', ['a-z', '\\p{Lowercase}']],
  ['Upper', ['A-Z', '\\p{Uppercase}']],
  ['ASCII', ['\\x00-\\x7f', '\\x00-\\x7f']],
  ['Alpha', ['a-zA-Z', '\\p{Alphabetic}']],
  ['Digit', ['0-9', '\\p{Nd}']],
  ['Alnum', ['a-zA-Z0-9', '\\p{Alphabetic}\\p{Nd}']],
  ['Punct', ['!-\\/:-@\\[-`\\{-~', '\\p{P}']],
  ['Graph', ['!-~', UNICODE_VISIBLE]],
  ['Print', [' -~', `${UNICODE_VISIBLE}\\p{Zs}`]],
  ['Blank', [' \\t', '\\p{Zs}\\t']],
  ['Cntrl', ['\\x00-\\x1f\\x7f', '\\p{Cc}']],
  ['XDigit', ['0-9a-fA-F', '\\p{Nd}\\p{Hex_Digit}']],
  ['Space', [' \\t-\\r', '\\p{White_Space}']],
]);

const HORIZONTAL = String.raw` \t\xa0\u1680\u180e\u2000-\u200a\u202f\u205f\u3000`;
export const VERTICAL = String.raw`\n-\r\x85\u2028\u2029`;

/** `\d` and its kin, by their lower-case letter. */
export const SHORTHANDS: ReadonlyMap<string, AsciiAndUnicode> = new Map([
  ['d', ['0-9', '\\p{Nd}']],
  ['s', [' \\t-\\r', '\\p{White_Space}']],
  ['w', ['\\w', UNICODE_WORD]],
  ['h', [HORIZONTAL, HORIZONTAL]],
  ['v', [VERTICAL, VERTICAL]],
]);

export const JAVA_WHITESPACE = String.raw`\t-\r\x1c-\x20\u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000`;

const JAVA_NAMES = new Map([
  ['javaLowerCase', '\\p{Lowercase}'],
  ['javaUpperCase', '\\p{Uppercase}'],
  ['javaTitleCase', '\\p{Lt}'],
  ['javaAlphabetic', '\\p{Alphabetic}'],
  ['javaIdeographic', '\\p{Ideographic}'],
  ['javaLetter', '\\p{L}'],
  ['javaDigit', '\\p{Nd}'],
  ['javaLetterOrDigit', '\\p{L}\\p{Nd}'],
  ['javaSpaceChar', '\\p{Z}'],
  ['javaWhitespace', JAVA_WHITESPACE],
  ['javaISOControl', '\\p{Cc}'],
  ['javaDefined', '\\p{Assigned}'],
  ['javaMirrored', '\\p{Bidi_Mirrored}'],
  ['LD', '\\p{L}\\p{Nd}'],
  ['L1', '\\x00-\\xff'],
  ['all', '\\p{Any}'],
]);

/** What may follow `Is`, by its name in `plainName`'s form. */
const BINARY = new Map<string, string>([
  ...[...POSIX].map(([name, [, unicode]]) => [plainName(name), unicode] as const),
  ...`Alphabetic Assigned Control Emoji Emoji_Component Emoji_Modifier Emoji_Modifier_Base Emoji_Presentation
      Extended_Pictographic Hex_Digit Ideographic Join_Control Letter Lowercase Noncharacter_Code_Point
      Punctuation Uppercase White_Space`
    .split(/\s+/)
    .map((name) => [plainName(name), `\\p{${name}}`] as const),
  ['titlecase', '\\p{Lt}'],
  ['word', UNICODE_WORD],
]);

/** JavaScript knows no Unicode blocks. These are the ones that patterns for chat input name. */
const BLOCKS = new Map([
  ['basiclatin', '\\x00-\\x7f'],
  ['latin1supplement', '\\x80-\\xff'],
  ['latinextendeda', '\\u0100-\\u017f'],
  ['latinextendedb', '\\u0180-\\u024f'],
  ['combiningdiacriticalmarks', '\\u0300-\\u036f'],
  ['greek', '\\u0370-\\u03ff'],
  ['greekandcoptic', '\\u0370-\\u03ff'],
  ['cyrillic', '\\u0400-\\u04ff'],
  ['armenian', '\\u0530-\\u058f'],
  ['hebrew', '\\u0590-\\u05ff'],
  ['arabic', '\\u0600-\\u06ff'],
  ['devanagari', '\\u0900-\\u097f'],
  ['bengali', '\\u0980-\\u09ff'],
  ['tamil', '\\u0b80-\\u0bff'],
  ['thai', '\\u0e00-\\u0e7f'],
  ['georgian', '\\u10a0-\\u10ff'],
  ['latinextendedadditional', '\\u1e00-\\u1eff'],
  ['generalpunctuation', '\\u2000-\\u206f'],
  ['currencysymbols', '\\u20a0-\\u20cf'],
  ['miscellaneoussymbols', '\\u2600-\\u26ff'],
  ['dingbats', '\\u2700-\\u27bf'],
  ['cjksymbolsandpunctuation', '\\u3000-\\u303f'],
  ['hiragana', '\\u3040-\\u309f'],
  ['katakana', '\\u30a0-\\u30ff'],
  ['cjkunifiedideographs', '\\u4e00-\\u9fff'],
  ['hangulsyllables', '\\uac00-\\ud7af'],
  ['halfwidthandfullwidthforms', '\\uff00-\\uffef'],
  ['miscellaneoussymbolsandpictographs', '\\u{1f300}-\\u{1f5ff}'],
  ['emoticons', '\\u{1f600}-\\u{1f64f}'],
]);

/** The set that `\p{name}` stands for under these flags; undefined if there is none. */
export function propertySet(name: string, flags: ReadonlySet<string>): string | undefined {
  const set = lookUp(name, flags.has('U'));
  if (set === undefined || !flags.has('i')) return set;
  if (set === 'a-z' || set === 'A-Z') return 'a-zA-Z';
  if (/^\\p\{L[lut]\}$/.test(set)) return '\\p{LC}';
  return /^\\p\{(Lower|Upper)case\}$/.test(set) ? CASED : set;
}

function lookUp(name: string, unicode: boolean): string | undefined {
  const [, key, value = ''] = /^(\w+)=(.*)$/.exec(name) ?? [];
  if (key !== undefined) {
    if (/^(sc|script)$/i.test(key)) return script(value);
    if (/^(blk|block)$/i.test(key)) return BLOCKS.get(plainName(value));
    return /^(gc|general_category)$/i.test(key) ? category(value) : undefined;
  }
  const rest = name.slice(2);
  if (name.startsWith('In')) return BLOCKS.get(plainName(rest));
  if (name.startsWith('Is')) return BINARY.get(plainName(rest)) ?? category(rest) ?? script(rest);
  return POSIX.get(name)?.[unicode ? 1 : 0] ?? category(name);
}

function category(name: string): string | undefined {
  return JAVA_NAMES.get(name) ?? (/^[A-Z][a-zC]?$/.test(name) ? ifKnown(`\\p{${name}}`) : undefined);
}

function script(name: string): string | undefined {
  if (!/^\w+$/.test(name)) return undefined;
  const capitalised = name.toLowerCase().replace(/(?<=^|_)[a-z]/g, (letter) => letter.toUpperCase());
  return ifKnown(`\\p{Script=${capitalised}}`);
}

function ifKnown(property: string): string | undefined {
  try {
    return new RegExp(property, 'u').source;
  } catch {
    return undefined;
  }
}

function plainName(name: string): string {
  return name.replace(/[ _-]/g, '').toLowerCase();
}
