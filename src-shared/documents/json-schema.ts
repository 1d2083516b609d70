// JSON Schemas for editors: completion, hover text and hints. What is an error is decided by the zod schemas.
import { z } from 'zod';
import { ALIASES, type AliasedField } from './fields';
import { KINDS, type Kind } from './kinds';
import { EXTENSION_LISTS, parserConfig, parserExtensions } from './parser-step';
import { propertySetter } from './properties';

export type JsonSchema = z.core.JSONSchema.JSONSchema;

/** A draft 7 schema that shows the form to write, and tolerates null, other names and unknown fields. */
export function jsonSchemaOf(kind: Kind): JsonSchema {
  const schema = convert(KINDS[kind].schema);
  if (kind === 'workflow') itemsOf(schema, 'workflowSteps').allOf = stepSettings();
  if (kind === 'parser') schema.properties = parserSettings();
  return { $schema: 'http://json-schema.org/draft-07/schema#', ...loosen(schema) };
}

function convert(schema: z.ZodType): JsonSchema {
  const { $schema, ...converted } = z.toJSONSchema(schema, {
    io: 'output',
    target: 'draft-7',
    unrepresentable: 'any',
  });
  return converted;
}

/** A step's `config` and `extensions` are free maps, whose fields depend on its type. */
function stepSettings(): JsonSchema[] {
  return [
    whenType('eddi://ai.labs.parser', parserSettings()),
    whenType('eddi://ai.labs.property', { config: convert(propertySetter) }),
  ];
}

function parserSettings(): Record<string, JsonSchema> {
  const extensions = convert(parserExtensions);
  for (const [list, { prefix, types }] of Object.entries(EXTENSION_LISTS)) {
    itemsOf(extensions, list).allOf = Object.entries<{ description: string; config: z.ZodType }>(types).map(
      ([name, { description, config }]) =>
        whenType(prefix + name, { type: { description }, config: convert(config) }),
    );
  }
  return { config: convert(parserConfig), extensions };
}

function whenType(type: string, properties: Record<string, JsonSchema>): JsonSchema {
  return { if: { properties: { type: { const: type } }, required: ['type'] }, then: { properties } };
}

function itemsOf(object: JsonSchema, list: string): JsonSchema {
  return (object.properties?.[list] as JsonSchema).items as JsonSchema;
}

const SUBSCHEMAS = ['items', 'additionalProperties', 'then', 'allOf', 'anyOf', 'oneOf'];
const NAMED_SUBSCHEMAS = ['properties', 'definitions'];

function loosen(schema: JsonSchema): JsonSchema {
  const within = (child: unknown): unknown => {
    if (Array.isArray(child)) return child.map(within);
    return typeof child === 'object' ? loosen(child as JsonSchema) : child;
  };
  const result = mapValues(schema, (value, keyword) => {
    if (NAMED_SUBSCHEMAS.includes(keyword)) return mapValues(value as Record<string, unknown>, within);
    return SUBSCHEMAS.includes(keyword) ? within(value) : value;
  }) as JsonSchema;
  return result.properties ? loosenFields(result) : result;
}

function loosenFields({ aliased = [], additionalProperties, ...object }: JsonSchema): JsonSchema {
  const fields = object.properties as Record<string, JsonSchema>;
  const names = aliased as AliasedField[];
  const required = (object.required ?? []).filter(
    (name) => fields[name]?.default === undefined && !names.includes(name as AliasedField),
  );
  const properties = mapValues(fields, (field, name) => (required.includes(name) ? field : orNull(field)));
  for (const name of names) {
    for (const alias of ALIASES[name]) {
      properties[alias] = {
        ...properties[name],
        description: `Another name for "${name}".`,
        doNotSuggest: true,
      };
    }
  }
  return { ...object, properties, required, ...(additionalProperties ? { additionalProperties } : {}) };
}

function orNull(schema: JsonSchema): JsonSchema {
  if (schema.$ref ?? schema.allOf ?? schema.anyOf ?? schema.oneOf ?? 'const' in schema) {
    return { description: schema.description, anyOf: [schema, { type: 'null' }] };
  }
  // Editors propose a value of the first type, which they would not find inside an anyOf.
  return {
    ...schema,
    ...(schema.type && { type: [...new Set([schema.type, 'null'].flat())] }),
    ...(schema.enum && { enum: [...schema.enum, null] }),
  } as JsonSchema;
}

function mapValues<From, To>(
  record: Record<string, From>,
  change: (value: From, key: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]));
}
