import { z } from 'zod';
import { NAME_KINDS, type NameKind, type Role } from '#shared/documents/places';
import type { Edit } from '#shared/json-text/edit';
import type { Location, Span } from '#shared/problems/source';
import { command, source } from './define';
import { patch } from './history';

const file = z.string().min(1);

/** The text of a buffer that has unsaved edits. */
const draft = z.object({ file, text: z.string() });
export type Draft = z.infer<typeof draft>;
const drafts = z.array(draft).readonly();

/** A request with a patch that does not fit is refused as a conflict. */
const unsaved = z.array(z.union([draft, patch])).readonly();
export type Unsaved = z.infer<typeof unsaved>;

/** A position in one text of a file: a string's value, or all of a YAML file. It may be newer than any draft. */
const cursor = z.object({ source, text: z.string(), offset: z.int().min(0) });
export type Cursor = z.infer<typeof cursor>;

/** The open conversation, whose memory shows what paths lead to. */
const conversation = z.string().optional();

export const MOST_COMPLETIONS = 50;

export interface Completion {
  readonly label: string;
  readonly kind: NameKind | 'key' | 'member' | 'section' | 'namespace';
  /** A few words beside the label. */
  readonly detail: string;
  readonly documentation?: string;
  /** What replaces the span. */
  readonly text: string;
  readonly span: Span;
  /** Where in `text` the cursor goes, if not to the end. */
  readonly caret?: number;
}

export interface Explanation {
  readonly span: Span;
  readonly title: string;
  readonly lines: readonly string[];
}

/** A place in a file, with the words around it. */
export interface Hit extends Location {
  readonly before: string;
  readonly match: string;
  readonly after: string;
  readonly role?: Role;
}

export interface Hits {
  readonly hits: readonly Hit[];
  /** Whether there are more than these. */
  readonly isCut: boolean;
}

export interface NameView extends Hits {
  /** `the action "greet"`. */
  readonly title: string;
  readonly kind: NameKind;
  readonly name: string;
  /** The breakpoints and watches that have it, in words. */
  readonly watchers: readonly string[];
  /** The part that renaming replaces. */
  readonly word: string;
  /** Why it cannot be renamed. */
  readonly obstacle?: string;
}

/** What the window must do to its unsaved buffers after files were changed on disk. */
export interface FileChange {
  /** The file that the change was about, under its present name. */
  readonly file: string;
  readonly drafts: readonly RevisedDraft[];
}

export interface RevisedDraft extends Draft {
  /** Set if the same change was made to the file on disk. */
  readonly revisions?: { readonly from: string; readonly to: string };
}

export const languageCommands = {
  /** Without drafts, those of the request before still count, so that they are not parsed for each key. */
  'language.complete': command(z.object({ cursor, drafts: unsaved.optional(), conversation })).gives<
    readonly Completion[]
  >(),
  'language.explain': command(z.object({ cursor, drafts: unsaved, conversation })).gives<
    Explanation | undefined
  >(),
  /** The name at the cursor, with its definitions first and then its uses. */
  'language.find': command(z.object({ cursor, drafts })).gives<NameView | undefined>(),
  /** Changes nothing. Refuses a name that is invalid, reserved or taken. */
  'language.rename': command(z.object({ cursor, drafts, name: z.string() })).gives<readonly Edit[]>(),
  /** Once those edits are made, has breakpoints and watches follow. */
  'language.renamed': command(
    z.object({ kind: z.enum(NAME_KINDS), name: z.string(), to: z.string(), drafts }),
  ),
  'language.search': command(
    z.object({
      text: z.string().min(1).max(1000),
      matchesCase: z.boolean(),
      isWholeWord: z.boolean(),
      drafts,
    }),
  ).gives<Hits>(),

  /** `host` is the workflow that gets a step for the file, or the agent that gets the workflow. */
  'files.create': command(z.object({ file, host: file.optional(), drafts })).gives<FileChange>(),
  'files.duplicate': command(z.object({ file, to: file, drafts })).gives<FileChange>(),
  'files.rename': command(z.object({ file, to: file, drafts })).gives<FileChange>(),
  /** The files that name this one. */
  'files.referrers': command(z.object({ file, drafts })).gives<readonly string[]>(),
  'files.delete': command(z.object({ file, drafts })).gives<FileChange>(),
  /** Undoes the latest deletion of the file since the project was opened. */
  'files.restore': command(z.object({ file, drafts })).gives<FileChange>(),
};
