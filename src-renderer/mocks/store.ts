import { create } from 'zustand';
import type { NetworkView } from '#shared/contract/network';
import { call, on } from '../connection/client';
import { onReconnect } from '../connection/transport';
import type { Follower } from '../project/store';
import { attempt } from '../ui/toasts';

const MOST_LOGGED = 500;

export const useNetwork = create<NetworkView>(() => ({
  mocks: [],
  scenarios: [],
  scenario: undefined,
  isRecording: false,
  isShadowing: false,
  modelMocks: [],
  allowedHosts: [],
  log: [],
  secrets: [],
}));

async function loadNetwork(): Promise<void> {
  // Replaced, not merged: a scenario that is undefined does not travel.
  useNetwork.setState(await call('network.view', {}), true);
}

/** Hosts, secrets, the scenario and the log have no event of their own, so a change is followed by a fresh look. */
export async function changeNetwork(change: Promise<unknown>): Promise<void> {
  await change;
  await loadNetwork();
}

export const followNetwork: Follower = ({ folder }) => {
  attempt(loadNetwork());
  return [
    on('network.logged', (request) =>
      useNetwork.setState(({ log }) => ({
        log: [...log.filter(({ id }) => id !== request.id), request].slice(-MOST_LOGGED),
      })),
    ),
    on('project.changed', ({ project }) => {
      if (project?.folder === folder) attempt(loadNetwork());
    }),
    onReconnect(() => attempt(loadNetwork())),
    () => useNetwork.setState(useNetwork.getInitialState()),
  ];
};
