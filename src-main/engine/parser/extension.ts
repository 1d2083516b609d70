import type { ExtensionConfigs, ExtensionList } from '#shared/documents/parser-step';
import type { Source } from '#shared/problems/source';
import type { Compilation } from '../compile/step-type';

/** An entry in one of the lists of a parser's `extensions`. */
export interface ExtensionEntry {
  /** The last part of its type. */
  readonly name: string;
  readonly source: Source;
}

/** Makes what an entry asks for. Gives undefined only after refusing. */
export type CompileExtension<Config, Part> = (
  config: Config,
  entry: ExtensionEntry,
  compilation: Compilation,
) => Part | undefined;

/** Has a line for each type that the list's schema names. */
export type ExtensionTable<List extends ExtensionList, Part> = {
  readonly [Name in keyof ExtensionConfigs<List>]: CompileExtension<ExtensionConfigs<List>[Name], Part>;
};
