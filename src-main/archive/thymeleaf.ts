// EDDI 6.3.0 replaces Thymeleaf by pattern in the raw JSON of each resource that it imports. The result is
// often not what the template meant, but it is what the bot does there.
//
// Each pattern matches its closing delimiter optionally. An opener that is never closed then consumes its
// text instead of being tried again from every later opener, which keeps the work linear.

/** `[[${…}]]` or `[(${…})]`. */
const INLINE = /\[([[(])\$\{([^}]*)(\}[\])]\])?/g;
const STRINGS_CALL = /#strings\.([a-zA-Z]+)\(([^)]*)(\))?/g;
const NESTED_STRINGS_CALL = /^#strings\.([a-zA-Z]+)\(#strings\.([a-zA-Z]+)\(([^,)]+)(?:,([^)]*))?\)\)$/;
const NAMESPACE = /#(json|encoder|uuidUtils)\./g;
const BLOCK_EDGE = /\{#(for|if)|\[\/\]/g;

/** The first character of everything that the server's importer looks for. */
const TRIGGER = /\[(?=[[(]\$\{|\/\]|#\s*th:)|#(?=(?:strings|json|encoder|uuidUtils)\.)|\$(?=\{eddivault:)/g;

/** The JSON text as the server would rewrite it, or undefined where its importer gives up. */
export function replaceThymeleaf(json: string): string | undefined {
  let hasTornLiteral = false;
  const joined = replaceInlines(json, (expression) => {
    if (!expression.includes('+')) return undefined;
    // Every plus joins texts, even one between numbers or inside quotes.
    const operands = expression.split('+').map((operand) => operand.trim());
    while (operands.at(-1) === '') operands.pop();
    hasTornLiteral ||= operands.includes("'");
    return operands.map((operand) => /^'(.*)'$/s.exec(operand)?.[1] ?? `{${operand}}`).join('');
  });
  if (hasTornLiteral) return undefined;

  const unnested = replaceInlines(joined, (expression, opener) => {
    const [, outer, inner, subject, rest = ''] = NESTED_STRINGS_CALL.exec(expression) ?? [];
    return outer && opener === '[' ? `{${subject}.${inner}(${rest.trimStart()}).${outer}()}` : undefined;
  });
  const withMethods = replaceStringsCalls(replaceStringsCalls(unnested, 'split'), 'whole');
  const plain = replaceInlines(withMethods, (expression) => `{${expression}}`);
  return closeBlocks(plain.replace(NAMESPACE, '$1:'));
}

/**
 * The same JSON, spelt so that the server's importer finds nothing to replace. It searches the raw text
 * and parses afterwards, so a `\u` escape hides a pattern and still arrives as the character.
 */
export function hideFromImporter(json: string): string {
  return json.replace(TRIGGER, (character) => `\\u00${character.charCodeAt(0).toString(16)}`);
}

function replaceInlines(
  json: string,
  replace: (expression: string, opener: string) => string | undefined,
): string {
  return json.replace(INLINE, (whole, opener: string, expression: string, closer?: string) => {
    const isClosed = closer === (opener === '[' ? '}]]' : '})]');
    return (isClosed && expression !== '' ? replace(expression, opener) : undefined) ?? whole;
  });
}

/** `#strings.f(x, y)` becomes `x.f(y)` when split, and `#strings.f(x)` becomes `x.f()` when taken whole. */
function replaceStringsCalls(json: string, mode: 'split' | 'whole'): string {
  return json.replace(STRINGS_CALL, (whole, method: string, inside: string, closer?: string) => {
    if (!closer || inside === '') return whole;
    if (mode === 'whole') return `${inside}.${method}()`;
    const [, subject, rest] = /^([^,]+),\s*(.+)$/s.exec(inside) ?? [];
    return subject ? `${subject}.${method}(${rest})` : whole;
  });
}

/** `[/]` closes the latest Qute block, wherever in the file that was opened. `th:` tags open none. */
function closeBlocks(json: string): string {
  const open: string[] = [];
  return json.replace(BLOCK_EDGE, (edge, block?: string) => {
    if (block) open.push(block);
    return block || open.length === 0 ? edge : `{/${open.pop()}}`;
  });
}
