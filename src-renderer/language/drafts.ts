import type { Draft, Unsaved } from '#shared/contract/language';
import { isOutOfStep, patchOf } from '../editor/patches';
import { useEditor, type Buffer } from '../editor/store';

const dirtyBuffers = (): Buffer[] => useEditor.getState().buffers.filter(({ isDirty }) => isDirty);
const draftOf = ({ file, model }: Buffer): Draft => ({ file, text: model.getValue() });

export function currentDrafts(): Draft[] {
  return dirtyBuffers().map(draftOf);
}

/** For what is asked while the author types: the whole texts are sent only if their patches do not fit. */
export async function withPatches<Answer>(ask: (drafts: Unsaved) => Promise<Answer>): Promise<Answer> {
  try {
    return await ask(dirtyBuffers().map((buffer) => patchOf(buffer) ?? draftOf(buffer)));
  } catch (error) {
    if (!isOutOfStep(error)) throw error;
    return ask(currentDrafts());
  }
}
