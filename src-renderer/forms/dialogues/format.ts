// A file of dialogues for its form. Only what a change touches is read again or handed to the YAML editor.
import { FAILSAFE_SCHEMA, load } from 'js-yaml';
import { isCollection, isNode, isPair, isScalar } from 'yaml';
import { DIALOGUES_YAML } from '#shared/dialogues/dialogue-file';
import { isRecord } from '#shared/documents/fields';
import type { Edit } from '#shared/json-text/edit';
import { messageOf } from '#shared/problems/refusal';
import type { JsonPath } from '#shared/problems/source';
import type { Json, JsonReading } from '#shared/values/read-json';
import { applyEditsToYaml } from '#shared/yaml-text/apply-edits';
import { parseYaml } from '#shared/yaml-text/parse';
import type { Format } from '../kit/format';
import { findLists, fold, foldName, type DashList } from './folding';

interface Version {
  readonly text: string;
  readonly reading: JsonReading<Json>;
  /** Both are empty if the text had to be read whole. `topics` names each list. */
  readonly lists: readonly DashList[];
  readonly topics: readonly string[];
  /** By the text of each piece, so that the next version reads only its new ones. */
  readonly pieces: ReadonlyMap<string, Json>;
}

export function dialoguesFormat(): Format {
  let last: Version | undefined;
  const versionOf = (text: string): Version =>
    (last = last?.text === text ? last : (readInPieces(text, last?.pieces) ?? readWhole(text)));
  return {
    name: 'YAML',
    read: (text) => versionOf(text).reading,
    pathAt: (text, offset) => pathAt(versionOf(text), offset),
    draft(first) {
      let text = first;
      return {
        apply: (edit) => void (text = applyFolded(versionOf(text), edit)),
        text: () => text,
        value: () => versionOf(text).reading.value ?? null,
        copy: () => undefined,
        prepare: () => undefined,
      };
    },
  };
}

/** Undefined if a piece does not stand alone, as one with an alias or a syntax error. */
function readInPieces(text: string, known: Version['pieces'] | undefined): Version | undefined {
  const pieces = new Map<string, Json>();
  function read(piece: string): Json {
    // This library keeps no places in the text, and is ten times as fast for it.
    const value =
      pieces.get(piece) ?? known?.get(piece) ?? (load(`${piece}\n`, { schema: FAILSAFE_SCHEMA }) as Json);
    pieces.set(piece, value);
    return value;
  }

  const lists = findLists(text);
  if (lists.length === 0 || /^[ -]*<< *:|[{,] *<< *:/m.test(text)) return undefined;
  try {
    const frame = read(fold(text, lists, () => false).text);
    if (!isRecord(frame) || !isRecord(frame.topics)) return undefined;
    const written = Object.entries(frame.topics as Record<string, Json>);
    const owners = new Map(written.map(([topic, list]) => [JSON.stringify(list), topic]));
    const topics = lists.flatMap((_, at) => owners.get(JSON.stringify([foldName(at)])) ?? []);
    if (topics.length < lists.length) return undefined;
    const unfolded = lists.map(({ items }, at): [string, Json] => [
      topics[at] ?? '',
      items.map(({ start, end }) => (read(text.slice(start, end)) as Json[])[0] ?? null),
    ]);
    const value = { ...frame, topics: Object.fromEntries([...written, ...unfolded]) };
    return { text, reading: { value }, lists, topics, pieces };
  } catch {
    // Reading it whole tells what is wrong, if anything is.
    return undefined;
  }
}

function readWhole(text: string): Version {
  const version = { text, lists: [], topics: [], pieces: new Map<string, Json>() };
  const { document, fault } = parseYaml('', text, DIALOGUES_YAML);
  const broken = (message: string, offset = 0): Version => ({
    ...version,
    reading: { fault: { message, offset, length: 0 } },
  });
  if (fault) return broken(fault.message, document.errors[0]?.pos[0]);
  try {
    return { ...version, reading: { value: document.toJS() as Json } };
  } catch (error) {
    return broken(`${messageOf(error)}. A text that begins with * or & needs quotes.`);
  }
}

/** The neighbours stay unfolded, since a new item copies their layout and goes between their comments. */
function applyFolded({ text, lists, topics }: Version, edit: Edit): string {
  const placeOf = ([head, topic, item]: JsonPath): { list: number; item: number } | undefined => {
    const list = head === 'topics' ? topics.indexOf(String(topic)) : -1;
    return list >= 0 && typeof item === 'number' ? { list, item } : undefined;
  };
  const places = [edit.source.path, edit.kind === 'move' ? edit.to : []].flatMap(
    (path) => placeOf(path) ?? [],
  );
  const folded = fold(text, lists, (list, item) =>
    places.some((place) => place.list === list && Math.abs(place.item - item) <= 1),
  );
  const moved = (path: JsonPath): JsonPath => {
    const place = placeOf(path);
    return place ? path.with(2, folded.positionOf(place.list, place.item)) : path;
  };
  const source = { ...edit.source, path: moved(edit.source.path) };
  const small = edit.kind === 'move' ? { ...edit, source, to: moved(edit.to) } : { ...edit, source };
  return folded.unfold(applyEditsToYaml(folded.text, [small]));
}

function pathAt({ text, lists, topics }: Version, offset: number): JsonPath {
  for (const [list, { items }] of lists.entries()) {
    const item = items.findIndex(({ start, end }) => start <= offset && offset <= end);
    const { start, end } = items[item] ?? {};
    if (start !== undefined)
      return ['topics', topics[list] ?? '', item, ...pathIn(text.slice(start, end), offset - start).slice(1)];
  }
  const skipped = lists.reduce((sum, { items }, at) => {
    const [start = 0, end = 0] = [items[0]?.start, items.at(-1)?.end];
    return end < offset
      ? sum + end - start - `${' '.repeat(lists[at]?.indent ?? 0)}- ${foldName(at)}`.length
      : sum;
  }, 0);
  return pathIn(fold(text, lists, () => false).text, offset - skipped);
}

function pathIn(text: string, offset: number): JsonPath {
  const startOf = (node: unknown): number => (isNode(node) ? node.range?.[0] : undefined) ?? Infinity;
  const path: (string | number)[] = [];
  let node: unknown = parseYaml('', text, DIALOGUES_YAML).document.contents;
  while (isCollection(node)) {
    const items: unknown[] = node.items;
    const at = items.findLastIndex((item) => startOf(isPair(item) ? item.key : item) <= offset);
    const item = items[at];
    // The start of a map is the start of its first key too, and means the map.
    if (at < 0 || (isPair(item) && at === 0 && startOf(item.key) === offset)) break;
    path.push(isPair(item) && isScalar(item.key) ? String(item.key.value) : at);
    node = isPair(item) ? item.value : item;
  }
  return path;
}
