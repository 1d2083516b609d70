import type { Value } from '#shared/values/value';

export interface Path {
  /** `$` is the document, and `@` the item that a filter is looking at. */
  readonly root: '$' | '@';
  readonly segments: readonly Segment[];
}

export type Segment =
  | { readonly kind: 'keys'; readonly keys: readonly string[] }
  | { readonly kind: 'indexes'; readonly indexes: readonly number[] }
  | { readonly kind: 'slice'; readonly from: number | undefined; readonly to: number | undefined }
  | { readonly kind: 'wildcard' }
  | { readonly kind: 'descent' }
  | { readonly kind: 'filter'; readonly filter: Filter }
  | { readonly kind: 'function'; readonly name: string; readonly argument: string };

export type Filter =
  | { readonly kind: 'and' | 'or'; readonly parts: readonly Filter[] }
  | { readonly kind: 'not'; readonly part: Filter }
  | { readonly kind: 'exists'; readonly path: Path }
  | { readonly kind: 'compare'; readonly holds: Comparison; readonly left: Operand; readonly right: Operand };

export type Operand = { readonly path: Path } | { readonly literal: Value | RegExp };

/** An operand's value. Undefined where a path found nothing, which equals not even itself. */
export type Side = Value | RegExp | undefined;
export type Comparison = (left: Side, right: Side) => boolean;

/** A path that is malformed, or that cannot be applied to the data. The message ends with the remedy. */
export class PathError extends Error {
  override readonly name = 'PathError';
}
