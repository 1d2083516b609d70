import { groupBy } from '#shared/grouping';
import { isError, type Problem } from '#shared/problems/problem';

/** One thing to say, with every place that it is true of. */
export interface Point {
  readonly message: string;
  readonly places: readonly Problem[];
}

/** Notes that tell what was done. Any other asks for a decision. */
const DONE = new Set([
  'upgrade-changed',
  'import-vault',
  'import-thymeleaf',
  'import-untyped-output',
  'import-encoding',
  'import-line-break',
]);

/** The upgrade counts a change within each file, and one point stands for all files. */
const COUNT_IN_FILE = / \(\d+ places?\)(?=\.$)/;

export function pointsOf(notes: readonly Problem[]): { attention: Point[]; done: Point[] } {
  const open = notes.filter(({ code }) => !DONE.has(code));
  return {
    attention: gather([...open.filter(isError), ...open.filter((note) => !isError(note))]),
    done: gather(notes.filter(({ code }) => DONE.has(code))),
  };
}

function gather(notes: readonly Problem[]): Point[] {
  const byMessage = groupBy(notes, ({ message }) => message.replace(COUNT_IN_FILE, ''));
  return [...byMessage].map(([message, places]) => ({ message, places }));
}
