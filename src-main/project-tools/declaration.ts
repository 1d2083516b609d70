// What a file in tools/ says of itself. It is read from the syntax, so that listing functions runs no code.
import { getLineInfo, parse, type AnyNode, type Program } from 'acorn';
import { z } from 'zod';
import { messageOf } from '#shared/problems/refusal';

export interface Declaration {
  readonly description: string;
  readonly parameters: Record<string, unknown>;
  readonly readOnly: boolean;
  /** Of the default export. */
  readonly line: number;
}

export interface CodeFault {
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

/** A module without "description" has neither a declaration nor, if it parses, a fault. */
export interface Reading {
  readonly declaration?: Declaration;
  readonly fault?: CodeFault;
}

const exported = z.object({
  description: z.string('a text').trim().min(1, 'a text that tells a model what the function does'),
  parameters: z
    .looseObject({ type: z.literal('object', "a JSON Schema with type: 'object'") }, 'a JSON Schema')
    .default(() => ({ type: 'object' as const, properties: {} })),
  readOnly: z.boolean('true or false').default(false),
});

class FaultAt extends Error {
  constructor(
    readonly pos: number,
    message: string,
  ) {
    super(message);
  }
}

export function readDeclaration(code: string): Reading {
  try {
    return { declaration: declarationOf(parse(code, { ecmaVersion: 'latest', sourceType: 'module' }), code) };
  } catch (error) {
    const { line, column } = getLineInfo(code, (error as Partial<FaultAt>).pos ?? 0);
    const message =
      error instanceof FaultAt
        ? error.message
        : `This is not valid JavaScript: ${messageOf(error).replace(/ \(\d+:\d+\)$/, '')}.`;
    return { fault: { line, column: column + 1, message } };
  }
}

function declarationOf({ body }: Program, code: string): Declaration | undefined {
  const constants = new Map(
    body
      .flatMap((node) => (node.type === 'ExportNamedDeclaration' && node.declaration) || [])
      .flatMap((node) => (node.type === 'VariableDeclaration' ? node.declarations : []))
      .flatMap(({ id, init }) =>
        id.type === 'Identifier' && Object.hasOwn(exported.shape, id.name) && init
          ? [[id.name, init] as const]
          : [],
      ),
  );
  const main = body.find(({ type }) => type === 'ExportDefaultDeclaration');
  const [first] = constants.values();
  if (!first) return undefined;
  if (!main)
    throw new FaultAt(first.start, 'The function is missing. Add "export default function (input) {…}".');

  const values = Object.fromEntries([...constants].map(([name, node]) => [name, literalOf(node)]));
  const { data, error } = exported.safeParse(values);
  if (data) return { ...data, line: getLineInfo(code, main.start).line };
  const name = String(error.issues[0]?.path[0]);
  const { start } = constants.get(name) ?? main;
  throw new FaultAt(start, `Export "${name}" as ${error.issues[0]?.message}.`);
}

function literalOf(node: AnyNode): unknown {
  if (node.type === 'Literal' && !node.regex && node.bigint === undefined) return node.value;
  if (node.type === 'TemplateLiteral' && node.expressions.length === 0) return node.quasis[0]?.value.cooked;
  if (node.type === 'ArrayExpression') return node.elements.map((item) => item && literalOf(item));
  if (node.type === 'UnaryExpression' && node.operator === '-') return -Number(literalOf(node.argument));
  if (node.type === 'BinaryExpression' && node.operator === '+') {
    const parts = [literalOf(node.left), literalOf(node.right)];
    if (parts.every((part) => typeof part === 'string')) return parts.join('');
  }
  if (node.type === 'ObjectExpression') return Object.fromEntries(node.properties.map(entryOf));
  throw notWrittenOut(node);
}

function entryOf(node: AnyNode): [string, unknown] {
  if (node.type !== 'Property' || node.computed) throw notWrittenOut(node);
  const { key, value } = node;
  return [key.type === 'Identifier' ? key.name : String(literalOf(key)), literalOf(value)];
}

function notWrittenOut({ start }: AnyNode): FaultAt {
  return new FaultAt(start, 'Botbench reads this without running the file. Write the value out.');
}
