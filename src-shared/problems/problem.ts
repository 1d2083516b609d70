import type { Edit } from '#shared/json-text/edit';
import type { JsonPath, Location, Source } from './source';

/** An error is what the server would refuse, or what cannot be exported. Everything else is a warning. */
export type Severity = 'error' | 'warning';

interface Verdict {
  readonly severity: Severity;
  /** Stable, in kebab case: programs and settings refer to it. */
  readonly code: string;
  /** For a bot author: what is wrong, then what to do. */
  readonly message: string;
  /** Offered only where it is safe. */
  readonly fix?: { readonly title: string; readonly edits: readonly Edit[] };
}

/** A problem as code that knows documents, but not their text, reports it. */
export interface Finding extends Verdict {
  readonly source: Source;
}

export interface Problem extends Verdict, Location {
  /** The way to the value, where the file could be read as a document. */
  readonly path?: JsonPath;
}

/** Hides the warnings of one code: in one file, or without one in the whole project. */
export interface Silence {
  readonly code: string;
  readonly file?: string;
}

export function isError({ severity }: Verdict): boolean {
  return severity === 'error';
}

export function formatProblem({ file, line, column, severity, message, code }: Problem): string {
  return `${file}:${line}:${column}: ${severity}: ${message} [${code}]`;
}
