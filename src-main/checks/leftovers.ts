import { isRecord } from '#shared/documents/fields';
import type { Finding } from '#shared/problems/problem';
import type { JsonPath } from '#shared/problems/source';
import { eachDocument } from './family';

const LEFTOVERS = [
  {
    code: 'redacted-value',
    pattern: /\$\{vault:REDACTED\}/,
    message: 'A server’s export took this value for a secret and removed it. Type it in again.',
  },
  {
    code: 'thymeleaf',
    pattern: /\[[[(]\$\{|\[#\s*th:/,
    message: 'This is Thymeleaf, which EDDI 6 does not run. Rewrite it in Qute, such as {properties.name}.',
  },
];

/** Texts that a server's export or an older EDDI has left behind. */
export const leftovers = eachDocument(({ kind, file, content }) => {
  const findings: Finding[] = [];
  // A mock holds what another service says, which may be anything.
  if (kind === 'mocks') return findings;
  forEachText(content, [], (text, path) => {
    for (const { code, pattern, message } of LEFTOVERS) {
      if (pattern.test(text))
        findings.push({ severity: 'warning', code, message, source: { file, path: [...path] } });
    }
  });
  return findings;
});

/** `path` is reused from text to text, since a file may hold a million of them. */
function forEachText(
  value: unknown,
  path: (string | number)[],
  visit: (text: string, path: JsonPath) => void,
): void {
  if (typeof value === 'string') visit(value, path);
  if (!Array.isArray(value) && !isRecord(value)) return;
  for (const [key, item] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
    path.push(key);
    forEachText(item, path, visit);
    path.pop();
  }
}
