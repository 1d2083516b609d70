// What a document's schema says about one place in it.
import { jsonSchemaOf, type JsonSchema } from '#shared/documents/json-schema';
import { kindOf, type Kind } from '#shared/documents/kinds';
import type { Source } from '#shared/problems/source';
import { textAt, valueAt, type Written } from './values';

export type Shape = 'text' | 'number' | 'switch' | 'choice' | 'list' | 'object' | 'map' | 'any';

export interface FieldSchema {
  readonly shape: Shape;
  readonly label: string;
  readonly help: string | undefined;
  readonly isRequired: boolean;
  readonly isDeprecated: boolean;
  readonly fallback: unknown;
  /** All that a choice may be, or examples of a text. */
  readonly options: readonly string[];
  /** The fields of an object. */
  readonly keys: readonly string[];
}

const ANYTHING: JsonSchema = {};
const schemas = new Map<Kind, JsonSchema>();

/** `content` is the whole file, since a `type` on the way decides which fields there are. */
export function schemaAt({ file, path }: Source, content: Written): FieldSchema {
  const root = rootOf(kindOf(file));
  let value = content;
  let schema = resolve(root, root, value);
  let isRequired = true;
  for (const key of path) {
    const isItem = typeof key === 'number';
    const named = !isItem && schema.properties && Object.hasOwn(schema.properties, key);
    const child = named ? schema.properties?.[key] : isItem ? schema.items : schema.additionalProperties;
    isRequired = named ? (schema.required?.includes(key) ?? false) : isItem || !schema.properties;
    value = valueAt(value, key);
    schema = resolve(typeof child === 'object' ? (child as JsonSchema) : ANYTHING, root, value);
  }
  return {
    shape: shapeOf(schema),
    label: labelOf(path.findLast((key) => typeof key === 'string') ?? 'content'),
    help: schema.description,
    isRequired,
    isDeprecated: schema.deprecated ?? false,
    fallback: schema.default,
    options: (schema.enum ?? schema.examples ?? []).filter((option) => typeof option === 'string'),
    keys: Object.entries(schema.properties ?? {}).flatMap(([key, field]) =>
      (field as JsonSchema).doNotSuggest ? [] : [key],
    ),
  };
}

function rootOf(kind: Kind | undefined): JsonSchema {
  if (!kind) return ANYTHING;
  const schema = schemas.get(kind) ?? jsonSchemaOf(kind);
  schemas.set(kind, schema);
  return schema;
}

function typeNamedBy(schema: JsonSchema | undefined): unknown {
  return (schema?.properties?.type as JsonSchema | undefined)?.const;
}

/** Follows references, and picks among alternatives the one that the value's `type` names. */
function resolve(schema: JsonSchema, root: JsonSchema, value: Written): JsonSchema {
  const { $ref, allOf, anyOf, oneOf = anyOf, ...own } = schema;
  const type = textAt(value, 'type');
  const merge = (inner: JsonSchema | undefined): JsonSchema => {
    const resolved = resolve(inner ?? ANYTHING, root, value);
    return { ...resolved, ...own, description: own.description ?? resolved.description };
  };
  if ($ref) return merge((root.definitions as Record<string, JsonSchema>)[$ref.split('/').at(-1) ?? '']);
  if (allOf?.[0]?.if) {
    const extra = allOf.find((part) => typeNamedBy(part.if as JsonSchema) === type)?.then as JsonSchema;
    return { ...own, properties: { ...own.properties, ...extra?.properties } };
  }
  if (allOf) return merge(allOf[0]);
  if (!oneOf) return schema;

  const variants = oneOf.filter((variant) => variant.type !== 'null');
  if (variants.length === 1) return merge(variants[0]);
  const types = variants.map(typeNamedBy).filter((name) => typeof name === 'string');
  if (types.length === 0) {
    return merge(variants.find((variant) => variant.type === (Array.isArray(value) ? 'array' : 'string')));
  }
  const chosen = merge(variants.find((variant) => typeNamedBy(variant) === type) ?? { type: 'object' });
  const { description } = (chosen.properties?.type ?? ANYTHING) as JsonSchema;
  return { ...chosen, properties: { ...chosen.properties, type: { enum: types, description } } };
}

function shapeOf(schema: JsonSchema): Shape {
  if (schema.enum) return 'choice';
  switch ([schema.type].flat()[0]) {
    case 'string':
      return 'text';
    case 'integer':
    case 'number':
      return 'number';
    case 'boolean':
      return 'switch';
    case 'array':
      return 'list';
    case 'object':
      return schema.properties ? 'object' : 'map';
    default:
      return 'any';
  }
}

/** `targetServerUrl` reads "Target server URL", and `WAIT_FOR_HUMAN` "Wait for human". */
export function labelOf(key: string): string {
  return key
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .replaceAll('_', ' ')
    .toLowerCase()
    .replace('openai', 'OpenAI')
    .replace(/\b(url|uri|http|id|json|llm|mcp|api|a2a|hitl|mime)\b/g, (word) => word.toUpperCase())
    .replace(/^./, (initial) => initial.toUpperCase());
}
