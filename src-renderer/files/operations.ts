// Changes to files, which the workbench makes on disk and the open buffers then follow.
import { create } from 'zustand';
import type { RevisedDraft } from '#shared/contract/language';
import { call } from '../connection/client';
import { changeText } from '../editor/apply-edits';
import { loadBuffer, openFile } from '../editor/opening';
import { bufferOf, dropBuffer, updateBuffer, useEditor } from '../editor/store';
import { currentDrafts } from '../language/drafts';
import { useProject } from '../project/store';

/** The files that can be brought back, the latest last. */
export const useDeleted = create<{ files: readonly string[] }>(() => ({ files: [] }));

useProject.subscribe(({ project }, before) => {
  if (project?.folder !== before.project?.folder) useDeleted.setState({ files: [] });
});

/** No version of a model has this number, so a buffer with it counts as unsaved. */
const NEVER_SAVED = -1;

async function follow(drafts: readonly RevisedDraft[]): Promise<void> {
  for (const { file, text, revisions } of drafts) {
    await loadBuffer(file);
    const buffer = bufferOf(file);
    if (!buffer) continue;
    const { model, revision } = buffer;
    model.pushStackElement();
    changeText(model, model.getValue(), text);
    model.pushStackElement();
    // A buffer that was already behind the disk stays in conflict with it.
    if (revisions?.from === revision)
      updateBuffer(file, { revision: revisions.to, savedVersion: NEVER_SAVED, conflict: undefined });
  }
}

export async function createFile(file: string, host: string | undefined): Promise<void> {
  await follow((await call('files.create', { file, host, drafts: currentDrafts() })).drafts);
  await openFile(file);
}

export async function copyFile(file: string, to: string): Promise<void> {
  await call('files.duplicate', { file, to, drafts: currentDrafts() });
  await openFile(to);
}

/** The file's tab keeps its place and its unsaved text. */
export async function moveFile(file: string, to: string): Promise<void> {
  const { buffers: before, active } = useEditor.getState();
  const tab = before.findIndex((buffer) => buffer.file === file);
  await follow((await call('files.rename', { file, to, drafts: currentDrafts() })).drafts);
  if (tab < 0) return;
  await loadBuffer(to);
  dropBuffer(file);
  useEditor.setState(({ buffers }) => {
    const others = buffers.filter((buffer) => buffer.file !== to);
    others.splice(tab, 0, ...buffers.filter((buffer) => buffer.file === to));
    return { buffers: others, active: active === file ? to : active };
  });
}

export async function removeFile(file: string): Promise<void> {
  const { drafts } = await call('files.delete', { file, drafts: currentDrafts() });
  dropBuffer(file);
  useDeleted.setState(({ files }) => ({ files: [...files, file] }));
  await follow(drafts);
}

export function lastDeleted(): string | undefined {
  return useDeleted.getState().files.at(-1);
}

export async function undoDeletion(): Promise<void> {
  const file = lastDeleted();
  if (file === undefined) return;
  const { drafts } = await call('files.restore', { file, drafts: currentDrafts() });
  useDeleted.setState(({ files }) => ({ files: files.slice(0, -1) }));
  await follow(drafts);
  await openFile(file);
}
