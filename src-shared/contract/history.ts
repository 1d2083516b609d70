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

export const historyCommands = {
  'draft.list': command(z.object({})).gives<readonly Draft[]>(),
  'draft.keep': command(z.object({ folder, draft })),
  'draft.drop': command(z.object({ folder, file })),

  /** The versions of all files, deleted ones too, newest first. */
  'history.list': command(z.object({})).gives<readonly Version[]>(),
  'history.read': command(version.pick({ content: true })).gives<string>(),
  'history.keepDiscarded': command(z.object({ file, text: z.string() })),
};
