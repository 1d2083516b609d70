import { z } from 'zod';
import type { ProjectView } from '#shared/contract/project';
import { on } from '../connection/client';
import { preference } from '../connection/preferences';
import { onReconnect } from '../connection/transport';
import type { Follower } from '../project/store';
import { attempt } from '../ui/toasts';
import { loadBuffer } from './opening';
import { refresh } from './saving';
import { dropBuffer, unsavedFiles, useEditor } from './store';

const lastTabs = preference(
  'editor.tabs',
  z
    .object({ folder: z.string(), files: z.array(z.string()), active: z.string() })
    .nullable()
    .catch(null),
);

const openFiles = (): string[] => useEditor.getState().buffers.map(({ file }) => file);

async function restoreTabs({ folder, files, agents }: ProjectView): Promise<void> {
  const last = lastTabs.get();
  const introduction = files.includes('README.md') ? 'README.md' : agents[0]?.file;
  const wanted = last?.folder === folder ? last.files : [introduction];
  for (const file of wanted) if (file !== undefined && files.includes(file)) await loadBuffer(file);
  const restored = openFiles().find((file) => file === last?.active) ?? openFiles()[0];
  useEditor.setState(({ active }) => ({ active: active ?? restored }));
}

function guardUnsaved(event: BeforeUnloadEvent): void {
  if (unsavedFiles().length === 0) return;
  event.preventDefault();
  // Chromium before 119 looks only at this.
  event.returnValue = true;
}

export const followEditor: Follower = (project) => {
  attempt(restoreTabs(project));
  window.addEventListener('beforeunload', guardUnsaved);
  return [
    on('project.changed', ({ changed }) => {
      for (const file of openFiles()) if (changed.includes(file)) attempt(refresh(file));
    }),
    onReconnect(() => attempt(Promise.all(openFiles().map(refresh)))),
    useEditor.subscribe(({ buffers, active = '' }, before) => {
      if (buffers.length === before.buffers.length && active === (before.active ?? '')) return;
      lastTabs.set({ folder: project.folder, files: openFiles(), active });
    }),
    () => window.removeEventListener('beforeunload', guardUnsaved),
    () => openFiles().forEach(dropBuffer),
  ];
};
