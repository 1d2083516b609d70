import { z } from 'zod';
import type { ProjectView } from '#shared/contract/project';
import { messageOf } from '#shared/problems/refusal';
import { call, on } from '../connection/client';
import { preference } from '../connection/preferences';
import { onReconnect } from '../connection/transport';
import { useProject, type Follower } from '../project/store';
import { attempt, notify } from '../ui/toasts';
import { followDrafts, storeDrafts } from './drafts';
import { loadBuffer } from './opening';
import { recover } from './recovery';
import { refresh } from './saving';
import { dropBuffer, unsavedFiles, useEditor } from './store';
import { preloadViews } from './views';

const MOST_PROJECTS = 12;

/** The tabs of the projects that were open last, the latest first. */
const lastTabs = preference(
  'editor.tabsByProject',
  z.array(z.object({ folder: z.string(), files: z.array(z.string()), active: z.string() })).catch([]),
);

const openFiles = (): string[] => useEditor.getState().buffers.map(({ file }) => file);

async function restoreTabs({ folder, files, agents }: ProjectView): Promise<void> {
  const last = lastTabs.get().find((tabs) => tabs.folder === folder);
  const drafts = await call('draft.list', {});
  const introduction = files.includes('README.md') ? 'README.md' : agents[0]?.file;
  const wanted = (last?.files ?? [introduction]).flatMap((file) =>
    file && files.includes(file) ? file : [],
  );
  for (const file of new Set([...wanted, ...drafts.map((draft) => draft.file)])) {
    if (useProject.getState().project?.folder !== folder) return;
    const draft = drafts.find((candidate) => candidate.file === file);
    // A file that cannot be read must not cost the others their tabs, or their unsaved text.
    await (draft ? recover(folder, draft) : loadBuffer(file)).catch((error: unknown) =>
      notify('error', messageOf(error)),
    );
  }
  const unsaved = unsavedFiles();
  if (unsaved.length > 0) notify('success', `Brought back your unsaved edits to ${unsaved.join(', ')}.`);
  const restored = openFiles().find((file) => file === last?.active) ?? openFiles()[0];
  useEditor.setState(({ active }) => ({ active: active ?? restored }));
}

function guardUnsaved(event: BeforeUnloadEvent): void {
  if (unsavedFiles().length === 0) return;
  attempt(storeDrafts());
  event.preventDefault();
  // Chromium before 119 looks only at this.
  event.returnValue = true;
}

export const followEditor: Follower = (project) => {
  attempt(restoreTabs(project));
  preloadViews();
  window.addEventListener('beforeunload', guardUnsaved);
  return [
    followDrafts(project.folder),
    on('project.changed', ({ changed }) => {
      for (const file of openFiles()) if (changed.includes(file)) attempt(refresh(file));
    }),
    onReconnect(() => attempt(Promise.all(openFiles().map(refresh)))),
    useEditor.subscribe(({ buffers, active = '' }, before) => {
      if (buffers.length === before.buffers.length && active === (before.active ?? '')) return;
      const others = lastTabs.get().filter(({ folder }) => folder !== project.folder);
      lastTabs.set(
        [{ folder: project.folder, files: openFiles(), active }, ...others].slice(0, MOST_PROJECTS),
      );
    }),
    () => window.removeEventListener('beforeunload', guardUnsaved),
    () => openFiles().forEach(dropBuffer),
  ];
};
