import type { Document, Kind } from '#shared/documents/kinds';
import type { Finding } from '#shared/problems/problem';
import type { DocumentCompiler, Refuse } from './step-type';

export interface CompiledDocument<Compiled> {
  readonly compiled: Compiled;
  readonly findings: readonly Finding[];
}

/** A Document never changes, and each kind has one compiler, so a file is compiled once for each version. */
const cache = new WeakMap<Document, CompiledDocument<unknown>>();

export function compileDocument<K extends Kind, Compiled>(
  compiler: DocumentCompiler<K, Compiled>,
  document: Document<K>,
): CompiledDocument<Compiled> {
  let result = cache.get(document) as CompiledDocument<Compiled> | undefined;
  if (!result) {
    const findings: Finding[] = [];
    const source = { file: document.file, path: [] };
    result = { compiled: compiler.compile(document.content, source, refuseInto(findings)), findings };
    cache.set(document, result);
  }
  return result;
}

export function refuseInto(findings: Finding[]): Refuse {
  return (source, code, message) => void findings.push({ severity: 'error', code, source, message });
}
