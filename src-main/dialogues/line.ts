// Turns a message into the line that phrasings are matched against. "I am 42" becomes
// `#0;~i;#1;~am;#2;<number:3=42>~42;#3;`: for each word its position, its marks and its folded spelling.
import { JAVA_WORD } from '#shared/dialogues/words';
import { messageText } from './buttons';
import { scratch, setScratch, type Placed } from './drafts';
import { dateMarks } from './marks/dates';
import { CUT, WINDOW_WORDS } from './marks/mark';
import { nameMarks } from './marks/names';
import { numberMarks } from './marks/numbers';
import { timeMarks } from './marks/times';
import { askedOfType, type Plan, type Table } from './plan';
import { each, given, listLiteral, when } from './qute';
import { spellingCalls } from './spellings';

/** Later words are not matched, though a text variable still takes them. */
export const MOST_WORDS = 500;

/** An expression for the list of the message's folded words. */
export const WORDS = `json:deserialize(${scratch('words')})`;

export function lineInstructions(plan: Plan): Placed[] {
  const { root } = plan;
  const tables = [...new Set(plan.asked.flatMap(({ table }) => table ?? []))];
  const { splitting, folding } = spellingCalls(plan, tables);
  const folded = `${scratch('pieces')}${folding}`;
  const word = when(
    `piece_even && piece_index < ${2 * MOST_WORDS}`,
    `${when('piece_index > 1', ',')}"{piece}"`,
  );
  return [
    ...messageText(plan),
    // Gaps and words by turns, beginning and ending with a gap.
    setScratch(
      'pieces',
      `{${scratch('message')}.replace('${CUT}', ' ').replaceAll('${JAVA_WORD}', '${CUT}$0${CUT}')${splitting}}`,
      root,
    ),
    setScratch('words', `[${each('piece', `${folded}.split('${CUT}')`, word)}]`, root),
    setScratch('line', line(plan, tables), root),
  ];
}

function line(plan: Plan, tables: readonly Table[]): string {
  const has = (type: 'date' | 'time' | 'word'): boolean => askedOfType(plan, type).length > 0;
  const numbers = askedOfType(plan, 'number');
  const marks = [
    tables.length > 0 && nameMarks(tables),
    numbers.length > 0 && numberMarks(numbers),
    has('date') && dateMarks(),
    has('time') && timeMarks(),
  ];
  // A dash ends the entry of a word that runs on into the next, as Mary does in Mary-Sue.
  const joint = has('word')
    ? when(`${listLiteral(['', '-', "'", '’'])}.contains(pieces.get(at + 2))`, '-')
    : '';
  const entry = `#{word_index};${marks.filter(Boolean).join('')}~{word};${joint}`;

  // The padding lets a mark look one word back and several ahead.
  const padded = `str:concat('${CUT.repeat(2)}', ${scratch('pieces')}.toLowerCase, '${CUT.repeat(2 * WINDOW_WORDS + 2)}.')`;
  return given(
    { words: WORDS, pieces: `${padded}.split('${CUT}')` },
    `${each('word', 'words', given({ at: '(word_index + word_index + 2)' }, entry))}#{words.size};`,
  );
}
