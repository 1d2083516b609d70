import { textAt } from './rows';
import { findHeader, readSheet, type Sheet } from './sheet';

/** An entity's file as it is laid out. The numbers are positions in a row's `cells`. */
export interface EntityTable extends Sheet {
  /** Those with a heading, but for the synonyms. The first identifies a row. */
  readonly columns: readonly number[];
  readonly synonymColumns: readonly number[];
}

const SYNONYMS = /^(synonyms?|synonyme|alias(es)?|aliase)[\s_-]*\d*$/i;

export function readEntityTable(text: string): EntityTable {
  const byShape = readSheet(text);
  // A heading that is known settles which row is the header, however full the title above it.
  const all = [...byShape.titles, ...(byShape.header ? [byShape.header] : []), ...byShape.rows];
  const byHeading = findHeader(all, (texts) => texts.some((heading) => SYNONYMS.test(heading)));
  const sheet = byHeading.header ? { ...byShape, ...byHeading } : byShape;

  const headed = (sheet.header?.cells ?? []).flatMap(({ text }, at) => (text ? [at] : []));
  const holdsSynonyms = (at: number): boolean => at !== headed[0] && SYNONYMS.test(textAt(sheet.header, at));
  return {
    ...sheet,
    columns: headed.filter((at) => !holdsSynonyms(at)),
    synonymColumns: headed.filter(holdsSynonyms),
  };
}

/** Commas separate only where nothing stronger does, so that `Washington, DC | DC` is two synonyms. */
export function splitSynonyms(text: string): string[] {
  const parts = text.split(/[|;\n]/.test(text) ? /[|;\n]/ : ',');
  return parts.map((part) => part.trim()).filter(Boolean);
}
