import type { Finding } from '#shared/problems/problem';
import type { Source } from '#shared/problems/source';
import type { PipelineFinding } from './family';

export type Fix = NonNullable<Finding['fix']>;

export function warning(code: string, source: Source, message: string, fix?: Fix | false): Finding {
  return { severity: 'warning', code, source, message, ...(fix && { fix }) };
}

/** A warning that nothing produces or uses something. */
export function absence(code: string, source: Source, message: string, fix?: Fix | false): PipelineFinding {
  return { ...warning(code, source, message, fix), isAbsence: true };
}

/** Replaces the text at a source, or the part of it that the source spans. */
export function changeTo(source: Source, value: string, title = `Change to "${value}"`): Fix {
  return { title, edits: [{ kind: 'set', source, value }] };
}

export function spanning(source: Source, start: number, length: number): Source {
  return { ...source, span: { start, end: start + length } };
}
