import type { Draft } from '#shared/contract/language';
import { useEditor } from '../editor/store';

export function currentDrafts(): Draft[] {
  return useEditor
    .getState()
    .buffers.flatMap(({ file, model, isDirty }) => (isDirty ? [{ file, text: model.getValue() }] : []));
}
