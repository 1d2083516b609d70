import type { Location, Source } from '#shared/problems/source';
import { call } from '../connection/client';
import { useProject } from '../project/store';
import { bufferOf, updateBuffer, useEditor } from './store';

/** Gives a file a tab, without showing it. */
export async function loadBuffer(file: string): Promise<void> {
  if (bufferOf(file)) return;
  const folder = useProject.getState().project?.folder;
  const { createModel } = await import('./monaco');
  const { text, revision } = await call('file.read', { file });
  if (bufferOf(file) || useProject.getState().project?.folder !== folder) return;

  const model = createModel(file, text);
  model.onDidChangeContent(() => updateBuffer(file, {}));
  const buffer = { file, model, revision, savedVersion: model.getAlternativeVersionId(), isDirty: false };
  useEditor.setState(({ buffers }) => ({ buffers: [...buffers, buffer] }));
}

export async function openFile(file: string): Promise<void> {
  await loadBuffer(file);
  useEditor.setState({ active: file });
}

export async function openLocation(target: Location): Promise<void> {
  await loadBuffer(target.file);
  useEditor.setState({ active: target.file, target });
}

export async function openSource(source: Source): Promise<void> {
  await openLocation(await call('file.locate', source));
}
