import { z } from 'zod';
import { command } from './define';

/** Unsaved text, kept on disk against a crash. */
export const draft = z.object({
  file: z.string().min(1),
  text: z.string(),
  /** The revision on disk that the text stems from. */
  revision: z.string(),
});

export type Draft = z.infer<typeof draft>;

const count = z.int().min(0);

/** Unsaved text, told as changes to a text that the workbench has, since the whole may be megabytes. */
export const patch = z.object({
  file: z.string().min(1),
  /** The stamp of the file's latest draft, or its revision on disk. */
  base: z.string(),
  /** They apply one after another. */
  changes: z.array(z.object({ offset: count, length: count, text: z.string() })).readonly(),
  /** Of the result, which shows whether both sides started from the same text. */
  length: count,
});

export type Patch = z.infer<typeof patch>;

/** A text that a file once had. */
export const version = z.object({
  file: z.string(),
  /** Names the text, which several versions may share. */
  content: z.string().regex(/^[0-9a-f]+$/),
  time: z.number(),
  bytes: z.number(),
  /** `found`: how the file stood before a change. `discarded`: edits that were never saved. */
  cause: z.enum(['found', 'changed', 'deleted', 'discarded']),
  /** Of a `changed` version: whether another program wrote it. Absent where that is not known. */
  isFromOutside: z.boolean().optional(),
});

export type Version = z.infer<typeof version>;

const file = z.string().min(1);
/** The project that is meant, since another may have been opened while the command was on its way. */
const folder = z.string().min(1);
/** The name by which a later patch builds on this state of a draft. */
const stamp = z.string().min(1);

export const historyCommands = {
  'draft.list': command(z.object({})).gives<readonly Draft[]>(),
  'draft.keep': command(z.object({ folder, draft, stamp: stamp.optional() })),
  /** Refused as a conflict if the patch does not fit, which calls for `draft.keep`. */
  'draft.patch': command(z.object({ folder, patch, revision: z.string(), stamp })),
  'draft.drop': command(z.object({ folder, file })),

  /** The versions of all files, deleted ones too, newest first. */
  'history.list': command(z.object({})).gives<readonly Version[]>(),
  'history.read': command(version.pick({ content: true })).gives<string>(),
  'history.keepDiscarded': command(z.object({ file, text: z.string() })),
};
