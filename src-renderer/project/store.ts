import { create } from 'zustand';
import type { AppView } from '#shared/contract/app';
import type { ProjectView } from '#shared/contract/project';
import { call, on } from '../connection/client';
import { usePreferences } from '../connection/preferences';
import { onReconnect } from '../connection/transport';
import { attempt } from '../ui/toasts';

export const useApp = create<Omit<AppView, 'project' | 'preferences'>>(() => ({
  version: '',
  shell: 'browser',
  projectsFolder: '',
  pathSeparator: '/',
  recent: [],
}));

export const useProject = create<{ project: ProjectView | undefined }>(() => ({ project: undefined }));

export function hasProject(): boolean {
  return useProject.getState().project !== undefined;
}

export async function loadApp(): Promise<void> {
  const before = useProject.getState();
  const { project, preferences, ...app } = await call('app.view', {});
  usePreferences.setState(preferences);
  useApp.setState(app, true);
  // An event may overtake the reply.
  if (useProject.getState() === before) useProject.setState({ project });
}

export async function followApp(): Promise<void> {
  // A project's followers read the preferences, so an event must not open it before those have come.
  let held: Pick<AppView, 'project'>[] | undefined = [];
  on('project.changed', ({ project }) => {
    if (held) return void held.push({ project });
    useProject.setState({ project });
    // The welcome screen is about to show the recent projects.
    if (!project) attempt(loadApp());
  });
  onReconnect(() => attempt(loadApp()));
  try {
    await loadApp();
  } finally {
    for (const state of held) useProject.setState(state);
    held = undefined;
  }
}

/** Starts following a project, and gives the functions that undo that. */
export type Follower = (project: ProjectView) => readonly (() => void)[];

/** Ties the lifetime of a panel's state to that of the open project. */
export function whileProjectIsOpen(followers: readonly Follower[]): void {
  let endings: readonly (() => void)[] = [];
  useProject.subscribe(({ project }, before) => {
    if (project?.folder === before.project?.folder) return;
    for (const end of endings) end();
    endings = project ? followers.flatMap((follow) => follow(project)) : [];
  });
}
