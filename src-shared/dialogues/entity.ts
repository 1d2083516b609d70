/** A table of similar things, such as entities/food.csv. */
export interface Entity {
  /** The file's name without folder and extension. Dialogues may write it in any case. */
  readonly name: string;
  readonly file: string;
  /** The headings as written, without the column of synonyms. The first identifies a row. */
  readonly columns: readonly string[];
  readonly rows: readonly EntityRow[];
}

export interface EntityRow {
  /** The line of the file on which the row begins, from 1. */
  readonly line: number;
  /** One for each column. */
  readonly cells: readonly string[];
  /** What users may say in place of the first cell. */
  readonly synonyms: readonly string[];
}

/** Gives the entity of a name, which arrives in lower case. */
export type FindEntity = (name: string) => Entity | undefined;
