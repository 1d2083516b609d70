import type { Table } from '../plan';
import { each, given, listLiteral, lookUp, when } from '../qute';

/** Marks the names of rows that begin at a word, the longest first. The value is the row's position. */
export function nameMarks(tables: readonly Table[]): string {
  const marks = new Map<string, string>();
  const lengths = new Set<number>();
  for (const { mark, names } of tables) {
    for (const [name, row] of names) {
      const words = name.split(' ');
      lengths.add(words.length);
      // As a template prints a list.
      const key = `[${words.join(', ')}]`;
      marks.set(key, `${marks.get(key) ?? ''}<${mark}:@=${row}>`);
    }
  }
  const found = lookUp(marks, 'words.subList(word_index, end)', ".replace('@', end.toString)");
  const longestFirst = listLiteral([...lengths].sort((a, b) => b - a));
  return each('span', longestFirst, given({ end: '(word_index + span)' }, when('end <= words.size', found)));
}
