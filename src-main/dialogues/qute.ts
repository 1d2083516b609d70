// Writes pieces of Qute templates. Whatever an author wrote goes in through `plainText` or `json`.

/** A template that renders as nothing. An empty `valueString` would set nothing. */
export const NOTHING = '{! empty !}';

/** Prints a text as it is, in a template that may have tags elsewhere. */
export function plainText(text: string): string {
  return text.replace(/[{\\]/g, '{|$&|}');
}

/** Nested lists of texts as JSON that can stand in a template, in a literal and in a lookup table. */
export function json(list: readonly unknown[]): string {
  return JSON.stringify(list).replace(
    /['{}|\x85\u2028\u2029]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** An expression for a list. Literals have no escapes, so this is also the way to any text. */
export function listLiteral(list: readonly unknown[]): string {
  return `json:deserialize('${json(list)}')`;
}

export function textLiteral(text: string): string {
  return /^[\w ./-]*$/.test(text) ? `'${text}'` : `${listLiteral([text])}.get(0)`;
}

/** Names values for `body`. Each may use those before it; an infix expression needs parentheses. */
export function given(bindings: Readonly<Record<string, string>>, body: string): string {
  return Object.entries(bindings).reduceRight(
    (inner, [name, value]) => `{#let ${name}=${value}}${inner}{/let}`,
    body,
  );
}

export function when(condition: string, body: string, otherwise?: string): string {
  return `{#if ${condition}}${body}${otherwise === undefined ? '' : `{#else}${otherwise}`}{/if}`;
}

export function each(alias: string, list: string, body: string): string {
  return `{#for ${alias} in ${list}}${body}{/for}`;
}

/** A property as a text, which is empty while it is not set. Unlike `properties.name`, it suits any name. */
export function stored(name: string): string {
  return `properties.get('${name}').or('').toString`;
}

/** In characters. */
const BUCKET_SIZE = 8000;

/**
 * Prints what a table has for the value of `key`, if anything, after the method calls of `finish`.
 * It is a binary search down to a literal of a few entries, so a large table is neither read through
 * nor copied into a conversation's memory. Keys hold no `:`, and nothing holds a `|` or a `'`.
 */
export function lookUp(table: ReadonlyMap<string, string>, key: string, finish = ''): string {
  const found = `{table.substring(from + key.length, table.indexOf('|', from + 1))${finish}}`;
  const search = (entries: readonly string[]): string => {
    if (entries.length <= 1 || entries.reduce((size, entry) => size + entry.length, 0) <= BUCKET_SIZE) {
      return given({ table: `'${entries.join('')}|'`, from: 'table.indexOf(key)' }, when('from >= 0', found));
    }
    const half = entries.length >> 1;
    const middle = entries[half] ?? '';
    const bound = middle.slice(0, middle.indexOf(':') + 1);
    return when(`key < '${bound}'`, search(entries.slice(0, half)), search(entries.slice(half)));
  };
  const entries = Array.from(table, ([name, value]) => `|${name}:${value}`).sort();
  return given({ key: `str:concat('|', ${key}, ':')` }, search(entries));
}
