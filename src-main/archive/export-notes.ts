import type { Kind } from '#shared/documents/kinds';
import type { Finding } from '#shared/problems/problem';
import type { Source } from '#shared/problems/source';
import type { Value } from '#shared/values/value';
import { textsIn } from '#shared/values/walk';
import { DESCRIPTORS_FILE } from './descriptors';

export interface ValueUse {
  readonly sort: 'snippet' | 'variable' | 'secret';
  readonly name: string;
  readonly source: Source;
  readonly message: string;
}

interface ServerValue {
  readonly sort: ValueUse['sort'];
  /** Its first group is the value's name. `snippets.` and `vars.` count only inside a template's braces. */
  readonly pattern: RegExp;
  readonly describe: (name: string) => string;
}

/** What a bot may use but a ZIP cannot carry. */
const SERVER_VALUES: readonly ServerValue[] = [
  {
    sort: 'snippet',
    pattern: /snippets\.(?<=\{[^{}]{0,200})(?<![\w.]snippets\.)(\w+)/g,
    describe: (name) => `A ZIP cannot carry the snippet ${name}. Create it on the server.`,
  },
  {
    sort: 'variable',
    pattern: /(?:\$\{vars:|vars\.(?<=\{[^{}]{0,200})(?<![\w.]vars\.))([\w/-]+)/g,
    describe: (name) => `A ZIP cannot carry the variable ${name}. Set it on the server.`,
  },
  {
    sort: 'secret',
    pattern: /\$\{(?:eddi)?vault:([^{}]+)\}/g,
    describe: (name) =>
      `The ZIP names the secret ${name} but never holds its value. Store it in the server's vault.`,
  },
];

const SERVER_UPLOAD_BYTES = 25 * 1024 * 1024;

export const UNREADABLE_DESCRIPTORS: Finding = {
  severity: 'warning',
  code: 'export-descriptors',
  message: 'This is not a JSON object, so the documents were named after their files. Correct it.',
  source: { file: DESCRIPTORS_FILE, path: [] },
};

export function findOversize(zipBytes: number, agentFile: string): Finding[] {
  if (zipBytes <= SERVER_UPLOAD_BYTES) return [];
  const message =
    "The ZIP is larger than the 25 MiB that a server accepts. Shrink the bot, or raise the server's limit.";
  return [{ severity: 'warning', code: 'export-too-large', message, source: { file: agentFile, path: [] } }];
}

/** Each snippet, variable and secret that the documents use, at its first use. */
export function findServerValues(documents: Iterable<{ file: string; content: Value }>): ValueUse[] {
  const uses = new Map<string, ValueUse>();
  for (const { file, content } of documents) {
    for (const [text, path] of textsIn(content)) {
      for (const { sort, pattern, describe } of SERVER_VALUES) {
        for (const [, name = ''] of text.matchAll(pattern)) {
          const message = describe(name);
          if (!uses.has(message)) uses.set(message, { sort, name, message, source: { file, path } });
        }
      }
    }
  }
  return [...uses.values()];
}

/** A prompt that names an agent by its file, to delegate to it. The id is not known before a server has imported it. */
export function findAgentFiles(
  documents: Iterable<{ file: string; kind: Kind; content: Value }>,
  agents: readonly string[],
): Finding[] {
  return [...documents]
    .filter(({ kind }) => kind === 'llm')
    .flatMap(({ file, content }) =>
      agents.flatMap((agent): Finding | [] => {
        const [, path] = [...textsIn(content)].find(([text]) => text.includes(agent)) ?? [];
        const message = `A server knows ${agent} only by the id that it gives it. Write that id here, or let the model find the agent with findAgentsByCapability.`;
        return path
          ? { severity: 'warning', code: 'export-agent-file', message, source: { file, path } }
          : [];
      }),
    );
}

export function noteOf({ sort, message, source }: ValueUse): Finding {
  return { severity: 'warning', code: `export-${sort}`, message, source };
}
