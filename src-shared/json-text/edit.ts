import type { JsonPath, Source } from '#shared/problems/source';

/** One change to a JSON file. Forms, quick fixes and renaming all speak in these, and touch no other byte. */
export type Edit =
  /** Creates what leads to the value. With a `span`, replaces that part of the text there. */
  | { readonly kind: 'set'; readonly source: Source; readonly value: unknown }
  /** Comments around the value stay. What is not there is left alone. */
  | { readonly kind: 'remove'; readonly source: Source }
  /** The path ends in the position that the new item is to have. */
  | { readonly kind: 'insert'; readonly source: Source; readonly value: unknown }
  /**
   * Moves a list item, with its comments and unknown fields. `to` is the path of the same or another list as it is
   * before the move, and then the position that the item is to have.
   */
  | { readonly kind: 'move'; readonly source: Source; readonly to: JsonPath }
  | { readonly kind: 'rename-key'; readonly source: Source; readonly key: string };
