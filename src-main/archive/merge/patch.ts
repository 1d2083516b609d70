import { diffArrays } from 'diff';
import { isRecord } from '#shared/documents/fields';
import type { Kind } from '#shared/documents/kinds';
import { applyEditsToText } from '#shared/json-text/apply-edits';
import type { Edit } from '#shared/json-text/edit';
import { descend, readTree } from '#shared/json-text/json-tree';
import { Refusal } from '#shared/problems/refusal';
import type { JsonPath } from '#shared/problems/source';
import { readValue } from '#shared/values/read-json';
import { meaningOf, sortedJson } from './canonical';

/** What a server's export puts in place of whatever it takes for a secret. */
export const REDACTED = '${vault:REDACTED}';

/** Beyond this many insertions and removals in one list, finding the fewest is not worth the time. */
const MOST_LIST_EDITS = 2000;

/**
 * The local text, changed to mean what the incoming one does. Its comments, layout and unknown fields stay, and
 * so does any value of which only the redaction arrived.
 */
export function patch(kind: Kind, local: string, incoming: string): string {
  const [from, to] = [meaningOf(kind, local), meaningOf(kind, incoming)];
  const tree = readTree(incoming);
  if (from === undefined || to === undefined || !tree) return incoming;
  const edits: Edit[] = [];

  /** As the incoming text has it, with its unknown fields and without defaults. */
  const written = (path: JsonPath, meaning: unknown): unknown => {
    const { node, rest } = descend(tree, path);
    return rest.length > 0
      ? meaning
      : readValue(incoming.slice(node.offset, node.offset + node.length), { lenient: true }).value;
  };

  /** `here` leads into the local text as the edits so far have left it, and `there` into the incoming one. */
  function compare(mine: unknown, theirs: unknown, here: JsonPath, there: JsonPath): void {
    const source = { file: '', path: here };
    if (Array.isArray(mine) && Array.isArray(theirs)) return compareLists(mine, theirs, here, there);
    if (isRecord(mine) && isRecord(theirs)) {
      for (const key of new Set([...Object.keys(mine), ...Object.keys(theirs)]))
        compare(mine[key], theirs[key], [...here, key], [...there, key]);
    } else if (theirs === undefined) {
      if (mine !== undefined) edits.push({ kind: 'remove', source });
    } else if (mine === undefined || (theirs !== REDACTED && sortedJson(mine) !== sortedJson(theirs))) {
      edits.push({ kind: 'set', source, value: written(there, theirs) });
    }
  }

  function compareLists(
    mine: readonly unknown[],
    theirs: readonly unknown[],
    here: JsonPath,
    there: JsonPath,
  ): void {
    const whole = [
      { count: mine.length, removed: true, added: false },
      { count: theirs.length, removed: false, added: true },
    ];
    const runs =
      diffArrays(mine.map(sortedJson), theirs.map(sortedJson), { maxEditLength: MOST_LIST_EDITS }) ?? whole;
    let [taken, position, removed] = [0, 0, 0];
    const dropRemoved = (): void => {
      for (; removed > 0; removed--, taken++)
        edits.push({ kind: 'remove', source: { file: '', path: [...here, position] } });
    };
    for (const run of runs) {
      if (run.removed) {
        removed += run.count;
      } else if (run.added) {
        // An item that takes the place of another is most likely that one, changed.
        for (const end = position + run.count; position < end; position++) {
          const [path, origin] = [
            [...here, position],
            [...there, position],
          ];
          if (removed > 0) compare(mine[taken++], theirs[position], path, origin);
          else
            edits.push({
              kind: 'insert',
              source: { file: '', path },
              value: written(origin, theirs[position]),
            });
          removed = Math.max(0, removed - 1);
        }
      } else {
        dropRemoved();
        taken += run.count;
        position += run.count;
      }
    }
    dropRemoved();
  }

  compare(from, to, [], []);
  try {
    return applyEditsToText(local, edits);
  } catch (error) {
    if (error instanceof Refusal) return incoming;
    throw error;
  }
}
