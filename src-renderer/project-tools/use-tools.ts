import { useEffect, useState } from 'react';
import { create } from 'zustand';
import type { ProjectToolsView } from '#shared/contract/project-tools';
import { call } from '../connection/client';
import { useProject } from '../project/store';
import { attempt } from '../ui/toasts';

const useTrustChanges = create(() => 0);

export async function setTrust(isTrusted: boolean): Promise<void> {
  await call('projectTools.trust', { isTrusted });
  useTrustChanges.setState((count) => count + 1, true);
}

/** Undefined until it is known. */
export function useTools(): ProjectToolsView | undefined {
  const loadedAt = useProject(({ project }) => project?.loadedAt);
  const changes = useTrustChanges();
  const [view, setView] = useState<ProjectToolsView>();
  useEffect(() => {
    let isWanted = loadedAt !== undefined;
    if (isWanted) attempt(call('projectTools.view', {}).then((latest) => isWanted && setView(latest)));
    return () => void (isWanted = false);
  }, [loadedAt, changes]);
  return view;
}
