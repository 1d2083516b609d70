// The words by which a question finds a passage.

const UNSPACED = /([\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Thai}]+)/u;
const LONGEST_TERM = 60;

/** They would make every English passage an answer to every question. */
const FILLERS = new Set(
  `a about an and any are as at be but by can could did do does for from had has have how i if in is it its me my of on
  or our please s should so t tell that the their there they this to us was we what when where which who why will with
  would you your`.split(/\s+/),
);

export function termsOf(text: string): string[] {
  const folded = text
    .toLowerCase()
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC');
  return (folded.match(/[\p{L}\p{M}\p{N}]+/gu) ?? [])
    .flatMap((word) => word.split(UNSPACED))
    .filter((word) => word !== '' && !FILLERS.has(word))
    .flatMap((word) => (UNSPACED.test(word) ? pairsOf(word) : stemOf(word.slice(0, LONGEST_TERM))));
}

/** A script without spaces is found by each two characters that follow one another. */
function pairsOf(run: string): string[] {
  const characters = [...run];
  return characters.length === 1 ? characters : characters.slice(1).map((next, at) => characters[at] + next);
}

/** Only endings go: the search takes a term for the start of a word, so `return` finds `returned` anyway. */
function stemOf(word: string): string {
  return word.replace(/(?<=[a-z]{4})(ing|ed|es|e)$|(?<=[a-z]{2}[^s])s$/, '');
}
