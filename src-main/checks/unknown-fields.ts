import { z } from 'zod';
import { ALIASES, isRecord, type AliasedField } from '#shared/documents/fields';
import { KINDS, type Document } from '#shared/documents/kinds';
import { workflowStep } from '#shared/documents/workflow';
import type { Finding } from '#shared/problems/problem';
import type { JsonPath } from '#shared/problems/source';
import { readJson } from '#shared/values/read-json';
import { cached } from './cached';
import { eachDocument } from './family';
import { nearMiss } from './near-miss';
import { warning } from './warning';
import { extensionSchema, stepSchema } from './workflow/step-schemas';

/** Names from old manuals and other tools, which are too far from the right one to be guessed. */
const MISNOMERS = new Map([
  ['packageExtensions', 'workflowSteps'],
  ['steps', 'workflowSteps'],
  ['children', 'conditions'],
  ['values', 'configs'],
  ['language', 'lang'],
  ['url', 'uri'],
  ['outputs', 'outputSet'],
  ['ruleName', 'behaviorRuleName'],
]);

type Schema = z.core.$ZodType;
type Written = Record<string, unknown>;

/** Fields that the server does not read, in any kind of document that has a schema. */
export const unknownFields = eachDocument((document, project) => {
  // Botbench only carries LLM tasks, and knows few of their fields.
  if (document.kind === 'llm') return [];
  const findings: Finding[] = [];
  // `path` is reused from value to value, since a file may hold a million of them.
  const path: (string | number)[] = [];

  function enter(key: string | number, schema: Schema, value: unknown): void {
    if (typeof value !== 'object' || value === null) return;
    path.push(key);
    visit(schema, value);
    path.pop();
  }

  function visit(declared: Schema, value: unknown): void {
    const schema = schemaFor(declared, value);
    if (schema instanceof z.ZodArray && Array.isArray(value))
      value.forEach((item, at) => enter(at, schema.element, item));
    if (!(schema instanceof z.ZodObject) || !isRecord(value)) return;
    // A condition's `configs` take any key too, but only to refuse lists there.
    if (schema.def.catchall && path.at(-1) !== 'configs') return;
    const known = fieldsOf(schema);
    for (const key in value) {
      const field = known.get(key);
      if (field) enter(key, field, value[key]);
      else if (value[key] !== null) findings.push(unknownField(document, [...path], key, value, schema));
    }
  }

  // The document's content has lost the unknown fields, so the text is read again.
  visit(KINDS[document.kind].schema, readJson(project.read(document.file).text, { lenient: true }).value);
  return findings;
});

/** Where the fields depend on a `type`, gives those of the type that is written. */
function schemaFor(declared: Schema, value: unknown): Schema | undefined {
  const schema = unwrapped(declared);
  const type = isRecord(value) ? value.type : undefined;
  if (typeof type !== 'string') return schema;
  if (schema instanceof z.ZodDiscriminatedUnion) return variantsOf(schema).get(type);
  return unwrapped((declared === workflowStep ? stepSchema(type) : extensionSchema(type)) ?? schema);
}

const unwrapped = cached((schema: Schema): Schema => {
  if (schema instanceof z.ZodPipe) return unwrapped(schema.out);
  const isWrapper =
    schema instanceof z.ZodOptional ||
    schema instanceof z.ZodDefault ||
    schema instanceof z.ZodNullable ||
    schema instanceof z.ZodLazy;
  return isWrapper ? unwrapped(schema.unwrap()) : schema;
});

const variantsOf = cached(({ options }: z.ZodDiscriminatedUnion) => {
  const variants = options as readonly z.ZodObject<{ type: z.ZodLiteral<string> }>[];
  return new Map<string, Schema>(variants.map((variant) => [variant.shape.type.value, variant]));
});

/** Under their usual names and their other ones. */
const fieldsOf = cached((object: z.ZodObject) => {
  const fields = new Map<string, Schema>(Object.entries(object.shape));
  for (const name of (object.meta()?.aliased ?? []) as AliasedField[])
    for (const alias of ALIASES[name]) fields.set(alias, object.shape[name] as Schema);
  return fields;
});

function unknownField(
  { file, kind }: Document,
  path: JsonPath,
  key: string,
  written: Written,
  schema: z.ZodObject,
): Finding {
  const source = { file, path: [...path, key], isKey: true };
  const names = Object.keys(schema.shape);
  const meant = names.find((name) => name === MISNOMERS.get(key)) ?? nearMiss(key, names);
  const fault = `${kind === 'mocks' ? 'Botbench' : 'The server'} ignores "${key}" here.`;
  if (meant === undefined) {
    const choice = names.length > 0 ? `, or use one of ${names.join(', ')}` : '';
    return warning('unknown-field', source, `${fault} Remove it${choice}.`);
  }
  const fields = fieldsOf(schema);
  const isTaken = Object.keys(written).some((other) => other === meant || isAlias(other, meant, fields));
  if (isTaken) return warning('unknown-field', source, `${fault} Move what it holds into "${meant}".`);
  return warning('unknown-field', source, `${fault} Did you mean "${meant}"?`, {
    title: `Rename to "${meant}"`,
    edits: [{ kind: 'rename-key', source, key: meant }],
  });
}

function isAlias(key: string, name: string, fields: ReadonlyMap<string, Schema>): boolean {
  const aliases: readonly string[] = name in ALIASES ? ALIASES[name as AliasedField] : [];
  return aliases.includes(key) && fields.has(key);
}
