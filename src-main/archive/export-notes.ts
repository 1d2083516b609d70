import type { Finding } from '#shared/problems/problem';
import type { Value } from '#shared/values/value';
import { DESCRIPTORS_FILE } from './descriptors';
import { textsIn } from './walk';

interface ServerValue {
  readonly code: string;
  /** Its first group is the value's name. `snippets.` and `vars.` count only inside a template's braces. */
  readonly pattern: RegExp;
  readonly describe: (name: string) => string;
}

/** What a bot may use but a ZIP cannot carry. */
const SERVER_VALUES: readonly ServerValue[] = [
  {
    code: 'export-snippet',
    pattern: /snippets\.(?<=\{[^{}]{0,200})(?<![\w.]snippets\.)(\w+)/g,
    describe: (name) => `A ZIP cannot carry the snippet ${name}. Create it on the server.`,
  },
  {
    code: 'export-variable',
    pattern: /(?:\$\{vars:|vars\.(?<=\{[^{}]{0,200})(?<![\w.]vars\.))([\w/-]+)/g,
    describe: (name) => `A ZIP cannot carry the variable ${name}. Set it on the server.`,
  },
  {
    code: 'export-secret',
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

/** One finding for each snippet, variable and secret that the documents use, at its first use. */
export function findServerValues(documents: Iterable<{ file: string; content: Value }>): Finding[] {
  const findings = new Map<string, Finding>();
  for (const { file, content } of documents) {
    for (const [text, path] of textsIn(content)) {
      for (const { code, pattern, describe } of SERVER_VALUES) {
        for (const [, name = ''] of text.matchAll(pattern)) {
          const message = describe(name);
          if (!findings.has(message))
            findings.set(message, { severity: 'warning', code, message, source: { file, path } });
        }
      }
    }
  }
  return [...findings.values()];
}
