// Changes to a test file as the editor has it, which may be ahead of the one that ran.
import { isDeepStrictEqual } from 'node:util';
import { isRecord } from '#shared/documents/fields';
import { Refusal } from '#shared/problems/refusal';
import type { JsonPath } from '#shared/problems/source';
import type { TestCase, TestFile, TestStep } from '#shared/testing/test-file';
import { readTests } from './read-tests';
import { appendTest, newTestFile, replaceValue } from './write-tests';

/** Without a text, it begins a file. */
export function addTest(text: string | undefined, agent: string, test: TestCase): string {
  if (!text?.trim()) return newTestFile(agent, [test]);
  const content = contentOf(text);
  const { name, ...rest } = test;
  if (content.tests.some((other) => other.name === name))
    throw new Refusal('conflict', `This file already has a test called "${name}". Choose another name.`);
  return appendTest(text, content.agent === agent ? test : { name, agent, ...rest });
}

/** Replaces the assertion that is at `path` in `saved`, wherever edits have moved it in `text`. */
export function acceptValue(saved: string, text: string, path: JsonPath, value: unknown): string {
  const [before, after] = [contentOf(saved), contentOf(text)];
  const [, testAt, , stepAt, ...inStep] = path;
  const test = counterpart(before.tests, after.tests, Number(testAt), ({ name }) => name);
  const steps = before.tests[Number(testAt)]?.steps ?? [];
  const step = counterpart(steps, after.tests[test]?.steps ?? [], Number(stepAt), deedOf);
  const moved = ['tests', test, 'steps', step, ...inStep];
  if (step >= 0 && isDeepStrictEqual(valueAt(before, path), valueAt(after, moved)))
    return replaceValue(text, moved, value);
  throw new Refusal('conflict', 'You have edited this step since it ran. Save the file, and run it again.');
}

function contentOf(text: string): TestFile {
  const { content, problems } = readTests('', text);
  if (content) return content;
  const [{ line, message } = { line: 1, message: '' }] = problems;
  throw new Refusal('invalid', `Mend line ${line} of the test file first. ${message}`);
}

function deedOf({ say, resume, start }: TestStep): string {
  return JSON.stringify([say, resume, start]);
}

/** Where an item is now; -1 if it is gone, or can no longer be told from those with the same key. */
function counterpart<Item>(
  before: readonly Item[],
  after: readonly Item[],
  position: number,
  keyOf: (item: Item) => string,
): number {
  const item = before[position];
  if (item === undefined) return -1;
  const placesIn = (items: readonly Item[]): number[] =>
    items.flatMap((other, at) => (keyOf(other) === keyOf(item) ? [at] : []));
  const [old, now] = [placesIn(before), placesIn(after)];
  return (old.length === now.length ? now[old.indexOf(position)] : undefined) ?? -1;
}

function valueAt(content: TestFile, path: JsonPath): unknown {
  return path.reduce<unknown>(
    (value, key) => (Array.isArray(value) ? value[Number(key)] : isRecord(value) ? value[key] : undefined),
    content,
  );
}
