// A mark says that a value begins at a word: `<date:7=2026-12-24>` runs up to word 7.
import { each, given, listLiteral, textLiteral, when } from '../qute';

/** Stands before and after each word of the cut message. */
export const CUT = '␟';

/** How many words a number, date or time may have. */
export const WINDOW_WORDS = 8;

/** Ends a pattern where a word ends. */
export const WORD_END = '(?![a-z0-9äöüß])';

/** One way to write a value, matched against `around`: the previous word and the gap, a CUT, and what follows. */
export interface Form {
  /** Must hold just before the CUT. It has no groups. */
  readonly before?: string;
  /** Its groups count from 2. */
  readonly pattern: string;
  /** Replacements, which become `field.get(1)` and so on. */
  readonly fields: readonly string[];
}

/** Renders `body` for each form that fits, with `field` and `end` named. */
export function forEachForm(forms: readonly Form[], body: string): string {
  const list = forms.map(({ before = '', pattern, fields }) => [
    `(?s)[^${CUT}]*${before}${CUT}(${pattern}).*`,
    JSON.stringify(['$1', ...fields]),
  ]);
  const named = {
    field: 'json:deserialize(around.replaceFirst(form.get(0), form.get(1)))',
    end: "(word_index + field.get(0).split('[^a-z0-9äöüß]+').length)",
  };
  // Directly in the loop's tag, an = in a pattern would be read as naming a parameter.
  const marks = given(
    { forms: listLiteral(list) },
    each('form', 'forms', when('around.matches(form.get(0))', given(named, body))),
  );
  // Most numbers are no date and no time, which one match can tell.
  const anyForm = list.map(([pattern]) => pattern).join('|');
  return forms.length > 1
    ? given({ anyForm: textLiteral(anyForm) }, when('around.matches(anyForm)', marks))
    : marks;
}

/** Renders `body`, with `around` named, at words that begin with a digit or are among `keywords`. */
export function atWords(keywords: readonly string[], body: string): string {
  const following = Array.from({ length: 2 * WINDOW_WORDS }, (_, at) => `pieces.get(at + ${at + 1})`);
  const around = `str:concat(pieces.get(at - 1), pieces.get(at), '${CUT}', ${following.join(', ')})`;
  const isWanted = "word < ':' || keywords.contains(str:concat(' ', word, ' '))";
  return given({ keywords: `' ${keywords.join(' ')} '` }, when(isWanted, given({ around }, body)));
}

export function mark(kind: string, value: string): string {
  return `<${kind}:{end}=${value}>`;
}

/** An expression for the number, from 0, of the group of spellings that holds `spelling`. */
export function numberAmong(groups: readonly string[], spelling: string): string {
  const pairs = groups.flatMap((group, number) => group.split(' ').map((each) => [each, number] as const));
  return `${listLiteral(pairs.map(([, number]) => number))}.get(${listLiteral(pairs.map(([each]) => each))}.indexOf(${spelling}))`;
}

/** A pattern for any spelling in the groups. */
export function anyOf(groups: readonly string[]): string {
  return groups
    .flatMap((group) => group.split(' '))
    .sort((a, b) => b.length - a.length)
    .join('|');
}
