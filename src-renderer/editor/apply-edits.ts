import type { editor } from 'monaco-editor/editor';
import { changedPart } from '#shared/json-text/changed-part';
import type { Edit } from '#shared/json-text/edit';
import { loadBuffer } from './opening';
import { saveAll } from './saving';
import { bufferOf, dropBuffer, useEditor } from './store';

/**
 * Edits any files through their buffers, as one undo step in each, and saves those that had no unsaved edits.
 * If one edit is refused, no file changes. Only an edit of a single file leaves a new tab, in which to undo it.
 */
export async function applyEdits(edits: readonly Edit[]): Promise<void> {
  const files = [...new Set(edits.map(({ source }) => source.file))];
  const borrowed = files.length > 1 ? files.filter((file) => !bufferOf(file)) : [];
  try {
    await editBuffers(files, edits);
  } finally {
    // One that could not be saved keeps its tab, and so does one that the author has turned to meanwhile.
    for (const file of borrowed)
      if (bufferOf(file)?.isDirty === false && file !== useEditor.getState().active) dropBuffer(file);
  }
}

async function editBuffers(files: readonly string[], edits: readonly Edit[]): Promise<void> {
  const { editedText } = await import('#shared/documents/text-formats');
  await Promise.all(files.map(loadBuffer));
  const changes = files
    .flatMap((file) => bufferOf(file) ?? [])
    .map((buffer) => {
      const before = buffer.model.getValue();
      const own = edits.filter(({ source }) => source.file === buffer.file);
      return { ...buffer, before, after: editedText(buffer.file, before, own) };
    });
  for (const { model, before, after } of changes) {
    model.pushStackElement();
    changeText(model, before, after);
    model.pushStackElement();
  }
  await saveAll(changes.flatMap(({ file, isDirty }) => (isDirty ? [] : [file])));
}

/** Replaces only what differs, so that the cursor and the markers around it stay where they are. */
export function changeText(model: editor.ITextModel, before: string, after: string): void {
  if (before === after) return;
  const { start, end, text } = changedPart(before, after);
  const { lineNumber: startLineNumber, column: startColumn } = model.getPositionAt(start);
  const { lineNumber: endLineNumber, column: endColumn } = model.getPositionAt(end);
  const range = { startLineNumber, startColumn, endLineNumber, endColumn };
  model.pushEditOperations(null, [{ range, text }], () => null);
}
