// What the stages of an import hand to one another: unpack → read → convert or upgrade → name → write.
import type { Kind } from '#shared/documents/kinds';
import type { Severity } from '#shared/problems/problem';
import type { JsonPath } from '#shared/problems/source';
import type { Value } from '#shared/values/value';
import type { Descriptor } from './descriptors';

/** A document of a ZIP. It is one object however many agents or workflows share it. */
export interface Archived {
  readonly kind: Kind;
  readonly id: string;
  readonly version: number;
  readonly descriptor: Descriptor;
  /** Whether it is an agent of EDDI 4 or 5, which called it a bot. */
  readonly isLegacy?: boolean;
  /** The documents that it names, by their URI as written. */
  readonly links: Map<string, Archived>;
  /** Undefined if the document is named but not in the ZIP. */
  body: Body | undefined;
}

export interface Body {
  /** As it stands in the ZIP. */
  readonly text: string;
  /** Undefined if the text is no JSON. */
  readonly content: Value | undefined;
  readonly remarks: readonly Remark[];
}

/** Becomes a note once the document has a file. It is an error if the server would refuse the ZIP for it. */
export interface Remark {
  readonly severity: Severity;
  readonly code: string;
  readonly path: JsonPath;
  readonly message: string;
}

export function warning(code: string, path: JsonPath, message: string): Remark {
  return { severity: 'warning', code, path, message };
}
