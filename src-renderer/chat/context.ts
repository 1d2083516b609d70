import { Refusal } from '#shared/problems/refusal';
import { readValue } from '#shared/values/read-json';
import { isList, isMap, type Value } from '#shared/values/value';
import { printValue } from '#shared/values/print';
import { writeJson } from '#shared/values/write-json';
import type { Context, CONTEXT_TYPES } from '#shared/conversation/memory';

export type ContextType = (typeof CONTEXT_TYPES)[number];

/** A context entry as it is typed. */
export interface ContextRow {
  readonly name: string;
  readonly type: ContextType;
  readonly text: string;
}

function valueOf({ name, type, text }: ContextRow): Value {
  if (type === 'string' || type === 'expressions') return text;
  const { value } = readValue(text);
  if (value !== undefined && (type === 'object' ? isMap(value) : isList(value))) return value;
  const example = type === 'object' ? '{"plan": "gold"}' : '["a", "b"]';
  throw new Refusal('invalid', `The context "${name}" is not a JSON ${type}. Write it like ${example}.`);
}

/** Rows without a name are left out. */
export function readContext(rows: readonly ContextRow[]): Map<string, { type: ContextType; value: Value }> {
  const named = rows.filter(({ name }) => name.trim() !== '');
  return new Map(named.map((row) => [row.name.trim(), { type: row.type, value: valueOf(row) }]));
}

export function toRows(context: Context): readonly ContextRow[] {
  return [...context].map(([name, { type = 'string', value }]) => {
    if (isList(value) || isMap(value))
      return { name, type: isList(value) ? 'array' : 'object', text: writeJson(value) };
    return { name, type, text: printValue(value) };
  });
}
