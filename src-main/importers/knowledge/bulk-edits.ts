// Many changes to a file of dialogues. As `Edit`s, each of them would parse the whole file again.
import { isSeq } from 'yaml';
import { DEFAULT_TOPIC, type Dialogue } from '#shared/dialogues/dialogue-file';
import type { Edit } from '#shared/json-text/edit';
import type { JsonPath } from '#shared/problems/source';
import { applyEditsToYaml } from '#shared/yaml-text/apply-edits';
import { columnOf, lineEnd, spanOfItem } from '#shared/yaml-text/items';
import { parseYaml, withLineFeeds } from '#shared/yaml-text/parse';
import { addItem, type Splice } from '#shared/yaml-text/splices';

/** New values for some fields of one dialogue. Undefined removes a field. */
export interface Revision {
  readonly topic: string;
  readonly position: number;
  readonly fields: readonly (readonly [string, unknown])[];
}

export function setAt(file: string, path: JsonPath, value: unknown): Edit {
  return { kind: 'set', source: { file, path }, value };
}

/** An item of a block list is a document in itself, so each is edited apart from the rest. */
export function reviseAll(file: string, text: string, revisions: readonly Revision[]): string {
  if (revisions.length === 0) return text;
  const [{ document }, plain] = [parseYaml(file, text), withLineFeeds(text)];
  const splices: Splice[] = [];
  const others: Edit[] = [];
  for (const { topic, position, fields } of revisions) {
    const editsAt = (...path: JsonPath): Edit[] =>
      fields.map(([field, value]) => setAt(file, [...path, field], value));
    const list = document.getIn(['topics', topic]);
    if (!isSeq(list) || list.flow) {
      others.push(...editsAt('topics', topic, position));
      continue;
    }
    const span = spanOfItem(plain, list, position);
    const [start, end] = [span.start - columnOf(plain, span.start), lineEnd(plain, span.end)];
    const item = `${text.slice(start, end).replace(/\r\n?/g, '\n')}\n`;
    splices.push({ start, end, text: applyEditsToYaml(item, editsAt(0)).replace(/\n$/, '') });
  }
  const revised = spliceAll(text, splices);
  return others.length > 0 ? applyEditsToYaml(revised, others) : revised;
}

/** Makes the default topic hold `order`, which is those that are `present` with new ones among them. */
export function insertAll(
  file: string,
  text: string,
  present: readonly Dialogue[],
  order: readonly Dialogue[],
): string {
  if (order.length === present.length) return text;
  const path = ['topics', DEFAULT_TOPIC];
  const parent = parseYaml(file, text).document.getIn(path);
  if (!isSeq(parent) || present.length === 0) return applyEditsToYaml(text, [setAt(file, path, order)]);

  const runs: Dialogue[][] = [[]];
  for (const dialogue of order) {
    if (dialogue === present[runs.length - 1]) runs.push([]);
    else runs.at(-1)?.push(dialogue);
  }
  const plain = withLineFeeds(text);
  return spliceAll(
    text,
    runs.flatMap((run, position) => (run.length > 0 ? addItem(plain, { parent, position }, run) : [])),
  );
}

function spliceAll(text: string, splices: readonly Splice[]): string {
  const lineBreak = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  const sorted = [...splices].sort((one, other) => one.start - other.start);
  const parts = sorted.map(
    ({ start, text: lines }, at) =>
      text.slice(sorted[at - 1]?.end, start) + lines.replaceAll('\n', lineBreak),
  );
  return parts.join('') + text.slice(sorted.at(-1)?.end);
}
