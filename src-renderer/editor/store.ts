import type { editor } from 'monaco-editor/editor';
import { create } from 'zustand';
import type { FileText } from '#shared/contract/project';
import type { Location } from '#shared/problems/source';

/** An open file. Every view of it edits the one model, and so shares its undo history. */
export interface Buffer {
  readonly file: string;
  readonly model: editor.ITextModel;
  /** The revision on disk that the text stems from. */
  readonly revision: string;
  /** The model's alternative version at which it equals that revision. */
  readonly savedVersion: number;
  readonly isDirty: boolean;
  /** What became of the file on disk while the buffer had unsaved edits. */
  readonly conflict?: FileText | 'deleted';
}

interface EditorState {
  /** In the order of their tabs. */
  readonly buffers: readonly Buffer[];
  readonly active: string | undefined;
  /** The title of the view that the author chose last. A file that it does not suit gets its default. */
  readonly view: string | undefined;
  /** A place that the active view has yet to show. */
  readonly target: Location | undefined;
}

export const useEditor = create<EditorState>(() => ({
  buffers: [],
  active: undefined,
  view: undefined,
  target: undefined,
}));

export function bufferOf(file: string | undefined): Buffer | undefined {
  return useEditor.getState().buffers.find((buffer) => buffer.file === file);
}

export function fileOfModel(model: editor.ITextModel | null): string | undefined {
  return useEditor.getState().buffers.find((buffer) => buffer.model === model)?.file;
}

export function unsavedFiles(): string[] {
  return useEditor.getState().buffers.flatMap(({ file, isDirty }) => (isDirty ? [file] : []));
}

/** Also works out anew whether the buffer is dirty. */
export function updateBuffer(
  file: string,
  change: Partial<Pick<Buffer, 'revision' | 'savedVersion' | 'conflict'>>,
): void {
  useEditor.setState(({ buffers }) => ({
    buffers: buffers.map((buffer) => {
      if (buffer.file !== file) return buffer;
      const next = { ...buffer, ...change };
      return { ...next, isDirty: differsFromSaved(next) };
    }),
  }));
}

/** Subscribers hear of every edit, but nothing is rendered anew unless it made the buffer dirty or clean. */
export function noteEdit(file: string): void {
  const buffer = bufferOf(file);
  if (buffer && buffer.isDirty === differsFromSaved(buffer)) useEditor.setState({});
  else updateBuffer(file, {});
}

function differsFromSaved({ model, savedVersion }: Buffer): boolean {
  return model.getAlternativeVersionId() !== savedVersion;
}

/** The text as it would be saved. */
export function textOf({ model }: Buffer): string {
  return model.getValue(undefined, true);
}

/** As one edit, so that undo brings back what was there. */
export function replaceText(model: editor.ITextModel, text: string): void {
  model.pushStackElement();
  model.pushEditOperations(null, [{ range: model.getFullModelRange(), text }], () => null);
  model.pushEOL(text.includes('\r\n') ? 1 : 0);
  model.pushStackElement();
}

/** Closes a tab without asking. */
export function dropBuffer(file: string): void {
  const { buffers, active } = useEditor.getState();
  const index = buffers.findIndex((buffer) => buffer.file === file);
  const neighbour = buffers[index + 1] ?? buffers[index - 1];
  useEditor.setState({
    buffers: buffers.filter((buffer) => buffer.file !== file),
    active: active === file ? neighbour?.file : active,
  });
  buffers[index]?.model.dispose();
}
