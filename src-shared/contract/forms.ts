import { z } from 'zod';
import type { HttpExchange } from '#shared/conversation/http';
import type { Source } from '#shared/problems/source';
import type { ParserEvent } from '#shared/trace/parser';
import type { Failure, TraceEvent } from '#shared/trace/trace';
import type { Value, ValueList } from '#shared/values/value';
import { command, source } from './define';

export interface SentencePreview {
  /** The step whose settings were used. Undefined if no step uses the dictionary. */
  readonly step: Source | undefined;
  readonly events: readonly ParserEvent[];
  /** As `memory.current.expressions` would hold them. */
  readonly expressions: string;
}

/** What the templates of a preview could not do. */
export interface Gaps {
  /** Paths, as they are written, for which memory has nothing. */
  readonly missing: readonly string[];
  readonly warnings: readonly string[];
}

export interface OutputPreview extends Gaps {
  /** Every alternative of every bubble, rendered. In a text, a missing value shows as its path in `<mark>`. */
  readonly bubbles: readonly (readonly Value[])[];
  readonly quickReplies: ValueList;
}

export interface CallPreview extends Gaps {
  /** Every request in order, with retries and redirects. */
  readonly exchanges: readonly HttpExchange[];
  readonly events: readonly TraceEvent[];
  readonly failure: Failure | undefined;
}

export const ENTRY_KINDS = ['word', 'phrase', 'pattern'] as const;

const dictionaryRow = z.object({ kind: z.enum(ENTRY_KINDS), text: z.string(), expressions: z.string() });

/** An entry of a dictionary, as a table holds it. */
export type DictionaryRow = z.infer<typeof dictionaryRow>;

export interface DictionaryTable {
  readonly rows: readonly DictionaryRow[];
  /** Set if the encoding was a guess. */
  readonly warning?: string;
}

/** A turn whose memory a preview reads. Without one, memory is empty. */
const turn = z.object({ conversation: z.string(), moment: z.int().min(0) }).optional();

/** A file as the editor holds it, saved or not. */
const draft = z.object({ file: z.string(), text: z.string() });

/** No preview changes a file or a conversation. */
export const formsCommands = {
  'preview.sentence': command(z.object({ draft, sentence: z.string(), turn })).gives<SentencePreview>(),
  /** `entry` is the JSON text of one entry of an output set. */
  'preview.output': command(z.object({ source, entry: z.string(), turn })).gives<OutputPreview>(),
  /** Really sends the call at that position, unless a mock answers or its host is not allowed. */
  'preview.call': command(z.object({ draft, position: z.int().min(0), turn })).gives<CallPreview>(),

  'dictionary.readCsv': command(z.object({ base64: z.string() })).gives<DictionaryTable>(),
  /** Cells copied from a spreadsheet. */
  'dictionary.readCells': command(z.object({ text: z.string() })).gives<DictionaryTable>(),
  'dictionary.writeCsv': command(z.object({ rows: z.array(dictionaryRow).readonly() })).gives<string>(),
};
