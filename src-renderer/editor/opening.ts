import type { FileText } from '#shared/contract/project';
import { kindOf } from '#shared/documents/kinds';
import type { JsonPath, Location, Source } from '#shared/problems/source';
import { setHidden } from '../app/layout';
import { call } from '../connection/client';
import { useProject } from '../project/store';
import { extendPatch } from './patches';
import { bufferOf, noteEdit, useEditor } from './store';

/** Gives a file a tab, without showing it. */
export async function loadBuffer(file: string): Promise<void> {
  await addBuffer(file, () => call('file.read', { file }));
}

export async function addBuffer(file: string, read: () => FileText | Promise<FileText>): Promise<void> {
  if (bufferOf(file)) return;
  const folder = useProject.getState().project?.folder;
  const { createModel } = await import('./monaco');
  const { text, revision } = await read();
  if (bufferOf(file) || useProject.getState().project?.folder !== folder) return;

  const model = createModel(file, text);
  model.onDidChangeContent((event) => {
    extendPatch(model, event);
    noteEdit(file);
  });
  const buffer = { file, model, revision, savedVersion: model.getAlternativeVersionId(), isDirty: false };
  useEditor.setState(({ buffers }) => ({ buffers: [...buffers, buffer] }));
}

export async function openFile(file: string): Promise<void> {
  await loadBuffer(file);
  setHidden('editor', false);
  useEditor.setState({ active: file });
}

/** The lines of a problem are those of the saved text, so under unsaved edits its path counts. */
export async function openLocation(place: Location & { readonly path?: JsonPath }): Promise<void> {
  const { file, path } = place;
  await loadBuffer(file);
  const target = (path && (await locateUnsaved({ file, path }))) ?? place;
  setHidden('editor', false);
  useEditor.setState({ active: file, target });
}

/** In the text view, as only that has lines. */
export async function openLine(file: string, line: number, column = 1): Promise<void> {
  useEditor.setState({ view: 'Text' });
  await openLocation({ file, line, column, endLine: line, endColumn: column });
}

export async function openSource(source: Source): Promise<void> {
  await openLocation((await locateUnsaved(source)) ?? (await call('file.locate', source)));
}

async function locateUnsaved({ file, path, ...part }: Source): Promise<Location | undefined> {
  const buffer = bufferOf(file);
  if (!buffer?.isDirty || !kindOf(file)) return undefined;
  const { locatorFor } = await import('#shared/documents/text-formats');
  return locatorFor(file, buffer.model.getValue()).atPath(path, part);
}
