import { fieldsOf, listOf, textOf, type Description, type Fields } from './description';

/** Schemas may contain themselves and each other many times over, so every walk is bounded. */
const MOST_VISITS = 2000;

/** One schema for a composed one: all parts of `allOf`, and the first choice of `oneOf` or `anyOf`. */
export function flatten(api: Description, schema: unknown, seen = new Set<unknown>()): Fields {
  const identity = fieldsOf(schema).$ref ?? schema;
  if (seen.has(identity) || seen.size > MOST_VISITS) return {};
  seen.add(identity);
  const { allOf, oneOf, anyOf, ...own } = api.resolve(schema);
  const choice = listOf(oneOf ?? anyOf).find((one) => fieldsOf(one).type !== 'null');
  const parts = [...listOf(allOf), ...(choice ? [choice] : [])].map((part) => flatten(api, part, seen));
  return [...parts, own].reduce((whole, part) => ({
    ...whole,
    ...part,
    properties: { ...fieldsOf(whole.properties), ...fieldsOf(part.properties) },
    required: [...listOf(whole.required), ...listOf(part.required)],
  }));
}

/** Of a flat schema. OpenAPI 3.1 writes a list of types where 3.0 has `nullable`. */
export function typeOf(schema: Fields): string {
  const stated = [schema.type].flat().find((type) => type !== undefined && type !== 'null');
  if (stated) return textOf(stated);
  if (Object.keys(fieldsOf(schema.properties)).length > 0) return 'object';
  return schema.items ? 'array' : 'string';
}

/** The schema's example, or one put together from those of its parts. Nothing is made up. */
export function exampleOf(api: Description, root: unknown): unknown {
  let visits = 0;
  function visit(written: unknown, above: readonly unknown[]): unknown {
    const identity = fieldsOf(written).$ref ?? written;
    if (above.includes(identity) || ++visits > MOST_VISITS) return undefined;
    const schema = flatten(api, written);
    const own = schema.example ?? listOf(schema.examples)[0] ?? schema.const ?? schema.default;
    if (own !== undefined) return own;
    if (schema.items) {
      const item = visit(schema.items, [...above, identity]);
      return item === undefined ? undefined : [item];
    }
    const fields = Object.entries(fieldsOf(schema.properties))
      .filter(([, field]) => api.resolve(field).writeOnly !== true)
      .map(([name, field]) => [name, visit(field, [...above, identity])] as const)
      .filter(([, value]) => value !== undefined);
    return fields.length > 0 ? Object.fromEntries(fields) : undefined;
  }
  return visit(root, []);
}
