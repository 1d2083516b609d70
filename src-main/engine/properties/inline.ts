// The server reads instructions written in a workflow by other rules than those in a file.
import { z } from 'zod';
import { anything, fields, freeMap, isRecord, list, text } from '#shared/documents/fields';
import { propertyInstruction } from '#shared/documents/properties';
import { inside, type Source } from '#shared/problems/source';
import { printValue } from '#shared/values/print';
import type { Json } from '#shared/values/read-json';
import { isInt32, toValue } from '#shared/values/value';
import type { Compilation } from '../compile/step-type';
import type { Entry, Instruction } from './instructions';

type Written = Readonly<Record<string, Json>>;

const entryList = list(fields({ actions: anything.optional(), setProperties: anything.optional() }));
const actionList = z.array(text);
const instructionList = z.array(freeMap);

/** Nothing but text is converted, and the first field that fits is taken. `valueFloat` never does. */
const VALUE_FIELDS: Readonly<Record<string, (value: Json) => boolean>> = {
  valueString: () => true,
  valueObject: isRecord,
  valueList: Array.isArray,
  valueInt: isInt32,
  valueFloat: () => false,
  valueBoolean: (value) => typeof value === 'boolean',
};

/** Undefined after refusing. */
export function readInlineEntries(
  written: Json | undefined,
  source: Source,
  compilation: Compilation,
): readonly Entry[] | undefined {
  const entries = compilation.read(entryList, written ?? undefined, source);
  return allRead(entries?.map((entry, at) => readEntry(entry, inside(source, at), compilation)));
}

function readEntry(
  entry: z.infer<typeof entryList>[number],
  source: Source,
  compilation: Compilation,
): Entry | undefined {
  const listed = typeof entry.actions === 'string' ? [entry.actions] : entry.actions;
  if (!Array.isArray(listed) || !Array.isArray(entry.setProperties)) return { actions: [], instructions: [] };

  const actions = compilation.read(actionList, listed, inside(source, 'actions'));
  const instructions = allRead(
    compilation
      .read(instructionList, entry.setProperties, inside(source, 'setProperties'))
      ?.map((written, at) => readInstruction(written, inside(source, 'setProperties', at), compilation)),
  );
  return actions && instructions && { actions, instructions };
}

function readInstruction(
  written: Written,
  source: Source,
  compilation: Compilation,
): Instruction | undefined {
  const given = (field: string): boolean => written[field] != null;
  const textOf = (field: string): string | null =>
    given(field) ? printValue(toValue(written[field])) : null;

  const taken = Object.entries(VALUE_FIELDS).find(
    ([field, fits]) => given(field) && fits(written[field] ?? null),
  )?.[0];
  const read = {
    ...(taken && { [taken]: written[taken] }),
    name: textOf('name'),
    valueString: textOf('valueString'),
    fromObjectPath: textOf('fromObjectPath'),
    scope: textOf('scope'),
    override: (textOf('override') ?? 'true').toLowerCase() === 'true',
  };
  const unread = [...Object.keys(VALUE_FIELDS), 'toObjectPath'].filter(
    (field) => field !== taken && given(field),
  );
  const settings = compilation.read(propertyInstruction, read, source);
  return settings && { settings, source, unread };
}

function allRead<T>(parts: readonly (T | undefined)[] | undefined): readonly T[] | undefined {
  return parts?.every((part) => part !== undefined) ? parts : undefined;
}
