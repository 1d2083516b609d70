export type JsonPath = readonly (string | number)[];

/** Where something is written: a file of the project, and the way to a value in it. It survives reformatting. */
export interface Source {
  /** From the project's root, with `/`. */
  readonly file: string;
  readonly path: JsonPath;
  /** A part of the text at that path. */
  readonly span?: Span;
  /** The field's name rather than its value. */
  readonly isKey?: boolean;
}

/** Offsets in a text. The end is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A Source as an editor needs it. Lines and columns count from 1, and the end is exclusive. */
export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export function inside({ file, path }: Source, ...further: JsonPath): Source {
  // A spread would leave room for sixteen more keys, in each of a large bot's many sources.
  return { file, path: path.concat(further) };
}

export function startOf(file: string): Location {
  return { file, line: 1, column: 1, endLine: 1, endColumn: 1 };
}

/** Equal for equal places, whatever their spans. */
export function sourceKey({ file, path }: Source): string {
  return `${file}#${path.join('/')}`;
}

export function isSameSource(one: Source, other: Source): boolean {
  return sourceKey(one) === sourceKey(other);
}

export function isWithin(inner: Source, outer: Source): boolean {
  return inner.file === outer.file && outer.path.every((key, depth) => inner.path[depth] === key);
}
