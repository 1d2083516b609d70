const SPELT_OUT = byCharacter({
  "'": '’‘´`',
  '"': '“”',
  ae: 'äÄ',
  oe: 'öÖ',
  ue: 'üÜ',
  ss: 'ßẞ',
  e: 'éÉ',
  a: 'áÁ',
});

/** Unicode does not decompose these. */
const WITHOUT_STROKE = byCharacter({
  L: 'Ł',
  l: 'ł',
  D: 'Đ',
  d: 'đ',
  T: 'Ŧ',
  t: 'ŧ',
  I: 'Ɨᵻ',
  i: 'ɨ',
  U: 'Ʉᵾ',
  u: 'ʉ',
});

const NON_ASCII_OR_BACKTICK = /[`\u0080-\uffff]/g;
const ACCENTS = /[\u0300-\u036f]/g;
/** Decomposing takes quadratic time over a run of marks, so a long input goes in slices. */
const SLICE = /.{1,1000}/gsu;

export function replaceSpecialCharacters(input: string): string {
  const decomposed = substitute(input, SPELT_OUT).replace(SLICE, (slice) => slice.normalize('NFKD'));
  return substitute(decomposed.replace(ACCENTS, ''), WITHOUT_STROKE);
}

function substitute(text: string, replacements: ReadonlyMap<string, string>): string {
  return text.replace(NON_ASCII_OR_BACKTICK, (character) => replacements.get(character) ?? character);
}

function byCharacter(groups: Record<string, string>): Map<string, string> {
  return new Map(
    Object.entries(groups).flatMap(([plain, specials]) => [...specials].map((special) => [special, plain])),
  );
}
