// Where the cursor is in a test file. The text is being typed and seldom valid, so this goes by indentation and brackets.
import { z } from 'zod';
import type { JsonSchema } from '#shared/documents/json-schema';
import { testFile } from '#shared/testing/test-file';

export interface YamlCursor {
  /** The keys around it, the outermost first. Lists do not count. */
  readonly keys: readonly string[];
  /** It stands right after the last of these keys, on its line. */
  readonly isValue: boolean;
}

const TOKENS = /"(?:[^"\\]|\\.)*"|(?<!\w)'[^']*'|(?<!\S)#.*|([\w-]+):(?=\s|$)|[{}[\],]/g;

/** Takes the text up to the cursor. */
export function cursorAfter(text: string): YamlCursor {
  let open: { key: string; column: number; depth: number }[] = [];
  let isValue = false;
  const lines = text.split(/\r?\n/);
  for (const [number, line] of lines.entries()) {
    if (number < lines.length - 1 && /^\s*(#|$)/.test(line)) continue;
    const indent = /^(\s|- )*/.exec(line)?.[0].length ?? 0;
    open = open.filter(({ column }) => column < indent).map((entry) => ({ ...entry, depth: 0 }));
    isValue = false;
    let depth = 0;
    for (const { 0: token, 1: key, index: column } of line.matchAll(TOKENS)) {
      if (key !== undefined) {
        if (!isValue) open.push({ key, column, depth });
        isValue = true;
      } else if ('{['.includes(token)) {
        depth++;
        isValue = false;
      } else if (depth > 0 && ',}]'.includes(token)) {
        open = open.filter((entry) => entry.depth < depth);
        isValue = false;
        if (token !== ',') depth--;
      }
    }
  }
  return { keys: open.map(({ key }) => key), isValue };
}

let root: JsonSchema | undefined;

/** The forms that the value under these keys may take, with lists and unions opened. The first has its description. */
export function schemasAt(keys: readonly string[]): JsonSchema[] {
  root ??= z.toJSONSchema(testFile, { io: 'input', unrepresentable: 'any' });
  return keys.reduce(
    (schemas, key) => schemas.flatMap(({ properties }) => formsOf(properties?.[key])),
    formsOf(root),
  );
}

function formsOf(schema: unknown): JsonSchema[] {
  if (typeof schema !== 'object' || schema === null) return [];
  const { anyOf = [], items } = schema as JsonSchema;
  return [schema as JsonSchema, ...[...anyOf, items].flatMap(formsOf)];
}
