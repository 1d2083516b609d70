// The texts of a document that are more than text: templates, names and paths. Checks, completion,
// renaming and the map all start from this one list. A document need not fit its schema to be outlined.
import { isRecord } from '#shared/documents/fields';
import type { Document } from '#shared/documents/kinds';
import {
  childOf,
  CONDITIONS,
  ITEMS,
  OUTPUT_ITEMS,
  PLACES,
  RULE_CONDITIONS,
  type Places,
  type Role,
  type SlotKind,
} from '#shared/documents/places';
import type { JsonPath, Source } from '#shared/problems/source';

export type { SlotKind };

export interface Slot {
  readonly kind: SlotKind;
  readonly role: Role;
  readonly text: string;
  readonly source: Source;
}

const cache = new WeakMap<Document, readonly Slot[]>();

export function slotsOf(document: Document): readonly Slot[] {
  let slots = cache.get(document);
  if (!slots) cache.set(document, (slots = findSlots(document)));
  return slots;
}

function findSlots({ kind, file, content }: Document): Slot[] {
  const slots: Slot[] = [];

  function collect(places: Places = {}, value: unknown, from: JsonPath): void {
    for (const [pattern, [kind, role = 'uses']] of Object.entries(places)) {
      visit(value, pattern.split('.'), from, (text, path) => {
        if (typeof text === 'string') slots.push({ kind, role, text, source: { file, path } });
      });
    }
  }
  function collectCondition(condition: unknown, path: JsonPath): void {
    collect(placesOf(CONDITIONS, condition), childOf(condition, 'configs'), [...path, 'configs']);
    visit(condition, ['conditions', '*'], path, collectCondition);
  }

  collect(PLACES[kind], content, []);
  if (kind === 'rules') visit(content, RULE_CONDITIONS, [], collectCondition);
  if (kind === 'outputs')
    visit(content, OUTPUT_ITEMS, [], (item, path) => collect(placesOf(ITEMS, item), item, path));
  return slots;
}

function placesOf(table: Readonly<Record<string, Places>>, part: unknown): Places | undefined {
  const type = childOf(part, 'type');
  return typeof type === 'string' ? table[type] : undefined;
}

function visit(
  value: unknown,
  pattern: readonly string[],
  path: JsonPath,
  found: (value: unknown, path: JsonPath) => void,
  depth = 0,
): void {
  const key = pattern[depth];
  if (key === undefined) return found(value, path);
  const enter = (child: unknown, name: string | number): void =>
    visit(child, pattern, [...path, name], found, depth + 1);
  if (Array.isArray(value)) {
    if (key === '*') value.forEach(enter);
  } else if (isRecord(value)) {
    for (const name of key === '*' ? Object.keys(value) : [key]) {
      const child = childOf(value, name);
      if (child != null) enter(child, name);
    }
  }
}
