import { kindOf } from '#shared/documents/kinds';
import { on } from '../connection/client';
import { onReconnect } from '../connection/transport';
import type { Follower } from '../project/store';
import { attempt } from '../ui/toasts';
import { listenForArrivals, loadApi, useApi } from './api-store';
import { loadServers, useServers } from './store';

export const followServing: Follower = () => {
  const load = (): void => attempt(Promise.all([loadServers(), loadApi()]));
  load();
  return [
    onReconnect(load),
    on('project.changed', ({ project, changed }) => {
      // Without changed files the project was opened anew, which switches the API off.
      const matters = changed.length === 0 || changed.some((file) => kindOf(file) === 'agent');
      if (project && matters && useApi.getState().serving) attempt(loadApi());
    }),
    listenForArrivals(),
    () => useServers.setState(useServers.getInitialState()),
    () => useApi.setState(useApi.getInitialState()),
  ];
};
