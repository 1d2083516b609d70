// How files name one another, in the text of one file at a time.
import { DESCRIPTORS_FILE } from '#main/archive/descriptors';
import { readLoosely } from '#main/language/workspace';
import { slotsOf } from '#main/outline/slots';
import { LOCK_FILE } from '#main/project/lock-file';
import { MANIFEST_FILE } from '#main/project/manifest';
import { kindOf, type Document } from '#shared/documents/kinds';
import { PLACES, valueIn } from '#shared/documents/places';
import { applyEditsToText } from '#shared/json-text/apply-edits';
import type { Edit } from '#shared/json-text/edit';
import { Refusal } from '#shared/problems/refusal';
import type { JsonPath } from '#shared/problems/source';
import { readJson } from '#shared/values/read-json';

/** The files that keep something for other files, and where their tables by path are. */
const REGISTERS = new Map<string, JsonPath>([
  [DESCRIPTORS_FILE, []],
  [LOCK_FILE, ['files']],
]);

/** A part of a file that went with the file it named. */
export interface Removal {
  readonly path: JsonPath;
  readonly value: unknown;
}

export function canRefer(file: string): boolean {
  if (file === MANIFEST_FILE) return true;
  const kind = kindOf(file);
  return kind ? Object.values(PLACES[kind] ?? {}).some(([slot]) => slot === 'file') : REGISTERS.has(file);
}

/** Refuses a text with a syntax error that may name the target. */
export function referencesIn(file: string, text: string, target: string): JsonPath[] {
  const { content, isValidJson } = readLoosely(text);
  if (!isValidJson && text.includes(target))
    throw new Refusal('invalid', `${file} names ${target}, but has a syntax error. Mend it first.`);
  if (file === MANIFEST_FILE)
    return [...(valueIn(content, ['agent']) === target ? [['agent']] : []), ...silencesFor(content, target)];
  const table = REGISTERS.get(file);
  if (table) return valueIn(content, [...table, target]) === undefined ? [] : [[...table, target]];
  return slotsOf({ kind: kindOf(file), file, content } as Document)
    .filter((slot) => slot.kind === 'file' && slot.text === target)
    .map(({ source }) => source.path);
}

function silencesFor(manifest: unknown, target: string): JsonPath[] {
  const silences = valueIn(manifest, ['silence']);
  if (!Array.isArray(silences)) return [];
  return silences.flatMap((silence, at) =>
    valueIn(silence, ['file']) === target ? [['silence', at, 'file']] : [],
  );
}

export function withRenamed(file: string, text: string, from: string, to: string): string {
  const paths = referencesIn(file, text, from);
  if (!REGISTERS.has(file))
    return applyEditsToText(
      text,
      paths.map((path) => ({ kind: 'set', source: { file, path }, value: to })),
    );
  // What is kept under the new name was left by a file that is gone.
  const { text: cleared } = withRemoved(file, text, to);
  return applyEditsToText(
    cleared,
    paths.map((path) => ({ kind: 'rename-key', source: { file, path }, key: to })),
  );
}

export function withRemoved(
  file: string,
  text: string,
  target: string,
): { text: string; removals: Removal[] } {
  const { value: content } = readJson(text, { lenient: true });
  const removals = referencesIn(file, text, target)
    .map((path) => partNeeding(content, path))
    .map((path) => ({ path, value: valueIn(content, path) }));
  const edits = removals.map(({ path }): Edit => ({ kind: 'remove', source: { file, path } }));
  return { text: applyEditsToText(text, edits.reverse()), removals };
}

/** Puts parts back into a text that has changed since, each as near to its old position as there is. */
export function withRestored(
  file: string,
  text: string,
  target: string,
  removals: readonly Removal[],
): string {
  if (referencesIn(file, text, target).length > 0) return text;
  return removals.reduce((restored, { path, value }) => {
    const { content } = readLoosely(restored);
    const position = path.at(-1);
    const holder = valueIn(content, path.slice(0, -1));
    if (holder === undefined) return restored;
    const edit: Edit =
      typeof position === 'number' && Array.isArray(holder)
        ? {
            kind: 'insert',
            source: { file, path: [...path.slice(0, -1), Math.min(position, holder.length)] },
            value,
          }
        : { kind: 'set', source: { file, path }, value };
    return applyEditsToText(restored, [edit]);
  }, text);
}

/** A step, a parser's dictionary, a trigger's choice, a group's member or a silence goes with its file, unless it has instructions of its own. */
function partNeeding(content: unknown, path: JsonPath): JsonPath {
  if (['agentDeployments', 'members', 'silence'].includes(String(path[0]))) return path.slice(0, -1);
  if (path.at(-1) !== 'uri' || path.at(-2) !== 'config') return path;
  const step = path.slice(0, -2);
  const own = [
    ['config', 'setOnActions'],
    ['extensions', 'dictionaries'],
  ];
  return own.some((part) => valueIn(content, [...step, ...part]) !== undefined) ? path : step;
}
