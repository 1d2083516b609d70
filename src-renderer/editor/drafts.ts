// Hands unsaved text to the workbench as it is typed, so that it outlasts a crash.
import type { Patch } from '#shared/contract/history';
import { call } from '../connection/client';
import { attempt } from '../ui/toasts';
import { isOutOfStep, patchOf, startPatch } from './patches';
import { bufferOf, textOf, useEditor, type Buffer } from './store';

/** With the write itself, a crash loses about a third of a second of typing. */
const DELAY_MS = 250;

/** The project being followed, with the state in which each of its drafts was handed over. */
let followed: { readonly folder: string; readonly stored: Map<string, string> } | undefined;

const stateOf = ({ model, revision }: Buffer): string => `${model.id} ${model.getVersionId()} ${revision}`;

/** Brings the drafts in line with the buffers. */
export async function storeDrafts(): Promise<void> {
  if (!followed) return;
  const { folder, stored } = followed;
  const dirty = useEditor.getState().buffers.filter(({ isDirty }) => isDirty);
  const drops = [...stored.keys()]
    .filter((file) => !dirty.some((buffer) => buffer.file === file))
    .map((file) => {
      stored.delete(file);
      return call('draft.drop', { folder, file });
    });
  const keeps = dirty
    .filter((buffer) => stored.get(buffer.file) !== stateOf(buffer))
    .map(async (buffer) => {
      const { file } = buffer;
      stored.set(file, stateOf(buffer));
      await handOver(folder, buffer, patchOf(buffer)).catch((error: unknown) => {
        // The next change of any buffer tries again.
        if (stored.has(file)) stored.set(file, 'failed');
        throw error;
      });
    });
  await Promise.all([...drops, ...keeps]);
}

async function handOver(folder: string, buffer: Buffer, patch: Patch | undefined): Promise<void> {
  const { file, model, revision } = buffer;
  // A count would be the same in another tab, or after a reload.
  const stamp = Math.random().toString(36);
  startPatch(model, stamp);
  if (!patch) return call('draft.keep', { folder, draft: { file, revision, text: textOf(buffer) }, stamp });
  try {
    await call('draft.patch', { folder, patch, revision, stamp });
  } catch (error) {
    if (!isOutOfStep(error)) throw error;
    const now = bufferOf(file);
    if (now?.model === model && now.isDirty) await handOver(folder, now, undefined);
  }
}

/** Gives the function that stops following, which leaves the drafts as they are. */
export function followDrafts(folder: string): () => void {
  const stored = new Map<string, string>();
  followed = { folder, stored };
  let timer: number | undefined;
  const unsubscribe = useEditor.subscribe(({ buffers }) => {
    // Known at once, so that a recovered draft is dropped even if its file is saved before the first delay is over.
    for (const { file, isDirty } of buffers) if (isDirty && !stored.has(file)) stored.set(file, 'waiting');
    for (const { model, revision, isDirty } of buffers) if (!isDirty) startPatch(model, revision);
    timer ??= window.setTimeout(() => {
      timer = undefined;
      attempt(storeDrafts());
    }, DELAY_MS);
  });
  return () => {
    unsubscribe();
    clearTimeout(timer);
    followed = undefined;
  };
}
