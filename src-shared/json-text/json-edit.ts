// The two commonest edits, for code that has a text and no file.
import type { JsonPath } from '#shared/problems/source';
import { applyEditsToText } from './apply-edits';

/** Adds a value at the end of the list at `path`, creating the list if it is absent. */
export function appendToList(text: string, path: JsonPath, value: unknown): string {
  return applyEditsToText(text, [{ kind: 'insert', source: { file: '', path: [...path, Infinity] }, value }]);
}

/** Sets the value at `path`, creating what leads to it. Undefined removes it. */
export function setValue(text: string, path: JsonPath, value: unknown): string {
  return applyEditsToText(text, [{ kind: 'set', source: { file: '', path }, value }]);
}
