/** Models take no longer name for a tool, and a number may have to follow. */
const LONGEST = 60;

/** What a template would not look up among a call's parameters: its roots, its literals, and the members of a map. */
export const RESERVED_NAMES: readonly string[] = [
  ...[
    'context',
    'properties',
    'memory',
    'snippets',
    'vars',
    'userInfo',
    'conversationInfo',
    'conversationLog',
  ],
  ...['body', 'headers', 'httpCode', 'this', 'it', 'true', 'false', 'null', 'or', 'and', 'is', 'eq', 'ne'],
  ...['gt', 'ge', 'lt', 'le', 'size', 'isEmpty', 'empty', 'keys', 'keySet', 'values', 'entrySet', 'get'],
  ...['raw', 'safe', 'orEmpty', 'toString'],
];

/** A name that templates and models can both use. It is added to `taken`. */
export function freeIdentifier(text: string, taken: Set<string>): string {
  const words =
    text
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .match(/[a-z\d]+/gi) ?? [];
  const stem = words
    .join('_')
    .replace(/^(?=\d|$)/, 'n')
    .slice(0, LONGEST);
  let name = stem;
  for (let number = 2; taken.has(name); number++) name = `${stem}_${number}`;
  taken.add(name);
  return name;
}
