import { z } from 'zod';
import { command } from './define';

export interface ApiOperation {
  /** The name of the call that it becomes. */
  readonly name: string;
  readonly method: string;
  readonly path: string;
  readonly summary: string;
}

/** What a file is, and what there is to choose from when importing it. */
export type Importable =
  | { readonly kind: 'archive' | 'sheet' }
  /** The language with the most answers comes first. */
  | { readonly kind: 'knowledge-base'; readonly languages: readonly string[] }
  | { readonly kind: 'openapi'; readonly operations: readonly ApiOperation[] };

/** Each kind of file takes notice of its own. */
export const importChoices = z.object({
  escapeHtml: z.boolean().optional(),
  language: z.string().optional(),
  operations: z.array(z.string()).optional(),
  baseUrl: z.string().optional(),
  /** Replace the dialogues, calls and mocks that the project has in another version. */
  overwrite: z.boolean().optional(),
});

export type ImportChoices = z.infer<typeof importChoices>;

/** Those that a file picker offers. The content decides what a file is. */
export const IMPORT_EXTENSIONS = ['zip', 'csv', 'tsv', 'txt', 'xlsx', 'xml', 'json', 'yaml', 'yml'];

export const importingCommands = {
  /** Gives undefined for a folder. */
  'import.inspect': command(z.object({ path: z.string().min(1) })).gives<Importable | undefined>(),
};
