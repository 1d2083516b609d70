import { z } from 'zod';
import { ALIASES, isRecord, type AliasedField } from '#shared/documents/fields';
import { KINDS, type Document } from '#shared/documents/kinds';
import { workflowStep } from '#shared/documents/workflow';
import type { Finding } from '#shared/problems/problem';
import type { JsonPath } from '#shared/problems/source';
import { readJson } from '#shared/values/read-json';
import { cached } from './cached';
import { eachDocument } from './family';
import { misplacedInTask } from './llm/misplaced';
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

const MOST_NAMES_LISTED = 25;

type Schema = z.core.$ZodType;

/** What a schema says of the keys of a value. */
interface Layout {
  readonly items?: Schema;
  /** Under their usual `names` and their other ones. */
  readonly fields?: ReadonlyMap<string, Schema>;
  readonly names?: readonly string[];
  readonly takesAnyKey?: boolean;
  readonly variants?: ReadonlyMap<string, Schema>;
}

/** Fields that the server does not read, in any kind of document that has a schema. */
export const unknownFields = eachDocument((document, project) => {
  const findings: Finding[] = [];
  // `path` is reused from value to value, since a file may hold a million of them.
  const path: (string | number)[] = [];

  function enter(key: string | number, schema: Schema, value: unknown): void {
    if (typeof value !== 'object' || value === null) return;
    path.push(key);
    visit(schema, value);
    path.pop();
  }

  function visit(schema: Schema, value: unknown): void {
    const { items, fields, names, takesAnyKey } = layoutFor(schema, value);
    if (items && Array.isArray(value)) value.forEach((item, at) => enter(at, items, item));
    // A condition's `configs` take any key too, but only to refuse lists there.
    if (!fields || !isRecord(value) || (takesAnyKey && path.at(-1) !== 'configs')) return;
    for (const key in value) {
      const field = fields.get(key);
      if (field) enter(key, field, value[key]);
      else if (value[key] !== null)
        findings.push(
          misplacedInTask(document, [...path], key, value) ??
            unknownField(document, [...path], key, value, names),
        );
    }
  }

  // The document's content has lost the unknown fields, so the text is read again.
  visit(KINDS[document.kind].schema, readAgain(project.read(document.file).text));
  return findings;
});

/** Only keys matter here, so the built-in parser will do for a file without comments. It is many times faster. */
function readAgain(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return readJson(text, { lenient: true }).value;
  }
}

/** Where the fields depend on a `type`, gives those of the type that is written. */
function layoutFor(schema: Schema, value: unknown): Layout {
  const layout = layoutOf(schema);
  const type = isRecord(value) ? value.type : undefined;
  if (typeof type !== 'string') return layout;
  const variant =
    layout.variants?.get(type) ?? (schema === workflowStep ? stepSchema(type) : extensionSchema(type));
  return variant ? layoutOf(variant) : layout;
}

const layoutOf = cached((schema: Schema): Layout => {
  if (schema instanceof z.ZodPipe) return layoutOf(schema.out);
  const isWrapper =
    schema instanceof z.ZodOptional ||
    schema instanceof z.ZodDefault ||
    schema instanceof z.ZodNullable ||
    schema instanceof z.ZodLazy;
  if (isWrapper) return layoutOf(schema.unwrap());
  if (schema instanceof z.ZodArray) return { items: schema.element };
  if (schema instanceof z.ZodDiscriminatedUnion) {
    const variants = schema.options as readonly z.ZodObject<{ type: z.ZodLiteral<string> }>[];
    return { variants: new Map(variants.map((variant) => [variant.shape.type.value, variant])) };
  }
  if (!(schema instanceof z.ZodObject)) return {};

  const shape = schema.shape as Record<string, Schema>;
  const fields = new Map(Object.entries(shape));
  for (const name of (schema.meta()?.aliased ?? []) as AliasedField[])
    for (const alias of ALIASES[name]) fields.set(alias, shape[name] as Schema);
  return { fields, names: Object.keys(shape), takesAnyKey: schema.def.catchall !== undefined };
});

function unknownField(
  { file, kind }: Document,
  path: JsonPath,
  key: string,
  written: object,
  names: readonly string[] = [],
): Finding {
  const source = { file, path: [...path, key], isKey: true };
  const meant = names.find((name) => name === MISNOMERS.get(key)) ?? nearMiss(key, names);
  const fault = `${kind === 'mocks' ? 'Botbench' : 'The server'} ignores "${key}" here.`;
  if (meant === undefined) {
    const choice =
      names.length > 0 && names.length <= MOST_NAMES_LISTED ? `, or use one of ${names.join(', ')}` : '';
    return warning('unknown-field', source, `${fault} Remove it${choice}.`);
  }
  const aliases = meant in ALIASES ? ALIASES[meant as AliasedField] : [];
  const isTaken = [meant, ...aliases].some((name) => name in written);
  if (isTaken) return warning('unknown-field', source, `${fault} Move what it holds into "${meant}".`);
  return warning('unknown-field', source, `${fault} Did you mean "${meant}"?`, {
    title: `Rename to "${meant}"`,
    edits: [{ kind: 'rename-key', source, key: meant }],
  });
}
