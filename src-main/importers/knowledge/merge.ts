// Adds dialogues to a file that has some. What is there stays as it is written.
import { isDeepStrictEqual } from 'node:util';
import { isSeq } from 'yaml';
import { DEFAULT_TOPIC, listOf, type Dialogue, type DialogueFile } from '#shared/dialogues/dialogue-file';
import type { Edit } from '#shared/json-text/edit';
import type { JsonPath } from '#shared/problems/source';
import { applyEditsToYaml } from '#shared/yaml-text/apply-edits';
import { parseYaml, withLineFeeds } from '#shared/yaml-text/parse';
import { addItem } from '#shared/yaml-text/splices';
import { arrange, keyOf } from './dialogues';
import { quote } from './knowledge';

export interface Existing {
  readonly file: string;
  readonly text: string;
  readonly content: DialogueFile;
}

export interface Merged {
  readonly text: string;
  /** What the file has in another version, and keeps. */
  readonly kept: readonly { readonly what: string; readonly path: JsonPath }[];
}

export function mergeDialogues(
  { file, text, content }: Existing,
  dialogues: readonly Dialogue[],
  fallback: DialogueFile['fallback'],
  overwrite: boolean,
): Merged {
  const byPhrasing = new Map<string, { dialogue: Dialogue; path: JsonPath }>();
  for (const [topic, list] of Object.entries(content.topics).reverse())
    list.forEach((dialogue, at) => {
      for (const phrasing of listOf(dialogue.ask))
        byPhrasing.set(keyOf(phrasing), { dialogue, path: ['topics', topic, at] });
    });

  const edits: Edit[] = [];
  const kept: Merged['kept'][number][] = [];
  const set = (path: JsonPath, value: unknown): number =>
    edits.push({ kind: 'set', source: { file, path }, value });
  const matched = new Set<Dialogue>();
  const added = dialogues.flatMap((dialogue) => {
    const { ask, ...reply } = dialogue;
    const twin = listOf(ask)
      .map((one) => byPhrasing.get(keyOf(one)))
      .find((one) => one && !matched.has(one.dialogue));
    const fresh = listOf(ask).filter((one) => !byPhrasing.has(keyOf(one)));
    if (!twin)
      return fresh.length === listOf(ask).length
        ? [dialogue]
        : fresh.length > 0
          ? [{ ...dialogue, ask: fresh }]
          : [];
    matched.add(twin.dialogue);
    if (fresh.length > 0) set([...twin.path, 'ask'], [...listOf(twin.dialogue.ask), ...fresh]);
    const differing = Object.entries({ ...reply, html: reply.html || undefined }).filter(
      ([field, value]) => !isDeepStrictEqual(twin.dialogue[field as keyof Dialogue], value),
    );
    if (overwrite) for (const [field, value] of differing) set([...twin.path, field], value);
    else if (differing.length > 0)
      kept.push({ what: `the answer to ${quote(listOf(ask)[0]!)}`, path: twin.path });
    return [];
  });

  if (fallback && !isDeepStrictEqual(content.fallback, fallback)) {
    if (overwrite || !content.fallback) set(['fallback'], fallback);
    else kept.push({ what: 'the fallback', path: ['fallback'] });
  }
  const edited = edits.length > 0 ? applyEditsToYaml(text, edits) : text;
  return { text: insertAll(file, edited, content.topics[DEFAULT_TOPIC] ?? [], added), kept };
}

/** In one pass, since an `Edit` for each would parse the file once for every row of the sheet. */
function insertAll(
  file: string,
  text: string,
  present: readonly Dialogue[],
  added: readonly Dialogue[],
): string {
  if (added.length === 0) return text;
  const [order, path] = [arrange(present, added), ['topics', DEFAULT_TOPIC]];
  const parent = parseYaml(file, text).document.getIn(path);
  if (!isSeq(parent) || present.length === 0)
    return applyEditsToYaml(text, [{ kind: 'set', source: { file, path }, value: order }]);

  const runs: Dialogue[][] = [[]];
  for (const dialogue of order) {
    if (dialogue === present[runs.length - 1]) runs.push([]);
    else runs.at(-1)!.push(dialogue);
  }
  const [plain, lineBreak] = [withLineFeeds(text), /\r\n?|\n/.exec(text)?.[0] ?? '\n'];
  return runs.reduceRight((whole, run, position) => {
    if (run.length === 0) return whole;
    const { start, end, text: lines } = addItem(plain, { parent, position }, run);
    return whole.slice(0, start) + lines.replaceAll('\n', lineBreak) + whole.slice(end);
  }, text);
}
