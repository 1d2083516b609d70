// Ways into the data that the server's manuals teach, or that seem natural, and that find nothing.
import type { Finding } from '#shared/problems/problem';
import type { Source, Span } from '#shared/problems/source';
import { rewrite } from '../fixes';
import { warning } from '../warning';
import { within, type Template } from './reading';

const WRONG_PATHS: readonly (readonly [RegExp, string])[] = [
  [/^(properties\.[\w-]+)\.value(?:String|Int|Float|Boolean|List|Object)\b/, '$1'],
  [/^memory\.previous\b/, 'memory.last'],
  [/^(?:memory\.)?httpCalls(?=\.)/, 'memory.current.httpCalls'],
  [/^memory\.(input|actions|intents|expressions)\b/, 'memory.current.$1'],
];

/** For a path as it is written, in a template or alone. `locate` is given offsets in the path. */
export function wrongPath(path: string, locate: (span: Span) => Source): Finding | undefined {
  for (const [pattern, replacement] of WRONG_PATHS) {
    const written = pattern.exec(path)?.[0];
    if (written === undefined) continue;
    const meant = path.slice(0, written.length + 1).replace(pattern, replacement);
    const mended = path.length > written.length ? meant.slice(0, -1) : meant;
    const source = locate({ start: 0, end: written.length });
    const message = `The server finds nothing at ${written}. Write ${mended}.`;
    return warning('wrong-accessor', source, message, rewrite(source, mended));
  }
  return undefined;
}

export function accessorFindings(template: Template): Finding[] {
  return template.uses.flatMap(({ path, keys, role }) => {
    if (keys.length === 0) return [];
    if (role === 'printed' && path.text === 'conversationLog') {
      const message =
        'The server prints the name of a Java object here. Loop over conversationLog.generate().messages.';
      return warning('template-conversation-log', within(template, path), message);
    }
    const locate = ({ end }: Span): Source => within(template, { start: path.start, end: path.start + end });
    return wrongPath(path.text, locate) ?? [];
  });
}
