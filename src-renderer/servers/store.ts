import { create } from 'zustand';
import type { Deployed } from '#shared/contract/exchange';
import type { ENVIRONMENTS, ServerView } from '#shared/contract/remote';
import { messageOf, type Refusal } from '#shared/problems/refusal';
import type { TestReport } from '#shared/testing/results';
import { call, isCancellation, type Watch } from '../connection/client';
import { showPanel } from '../panel/store';
import { useProject } from '../project/store';
import { asRefusal } from '../project/use-outcome';

export type Environment = (typeof ENVIRONMENTS)[number];

/** What is being done on a server, or what came of the last thing. */
export type Activity =
  | { readonly kind: 'running'; readonly step: string; readonly cancel?: () => void }
  | { readonly kind: 'cancelled'; readonly message: string }
  | { readonly kind: 'refused'; readonly refusal: Refusal }
  | { readonly kind: 'deployed'; readonly environment: Environment; readonly deployed: Deployed }
  | {
      readonly kind: 'rolled-back';
      readonly environment: Environment;
      readonly agent: string;
      readonly version: number;
    }
  | { readonly kind: 'tested'; readonly environment: Environment; readonly report: TestReport };

interface ServersState {
  readonly tab: 'servers' | 'api';
  readonly servers: readonly ServerView[];
  /** By the server's name. */
  readonly activities: ReadonlyMap<string, Activity | undefined>;
  /** The one that was chosen last. */
  readonly environment: Environment;
}

export const useServers = create<ServersState>(() => ({
  tab: 'servers',
  servers: [],
  activities: new Map(),
  environment: 'production',
}));

export function showServers(tab: ServersState['tab']): void {
  useServers.setState({ tab });
  showPanel('servers');
}

export async function loadServers(): Promise<void> {
  const servers = await call('servers.list', {});
  useServers.setState({ servers: servers.toSorted((one, other) => one.name.localeCompare(other.name)) });
}

export function isBusy(server: string): boolean {
  return useServers.getState().activities.get(server)?.kind === 'running';
}

export function setActivity(server: string, activity: Activity | undefined): void {
  useServers.setState(({ activities }) => ({ activities: new Map(activities).set(server, activity) }));
}

/** Lets the work go on beside the author's own, and shows its progress and outcome under the server. */
export function runOn(server: string, step: string, work: (watch: Watch) => Promise<Activity>): void {
  const folder = useProject.getState().project?.folder;
  const controller = new AbortController();
  const { signal } = controller;
  const show = (activity: Activity): void => {
    if (useProject.getState().project?.folder === folder) setActivity(server, activity);
  };
  const cancel = (): void => {
    controller.abort();
    show({ kind: 'running', step: 'Cancelling' });
  };
  // Only work that tells its steps can be cancelled.
  const onStep = (doing: string): void => {
    if (!signal.aborted && isBusy(server)) show({ kind: 'running', step: doing, cancel });
  };
  show({ kind: 'running', step });
  showServers('servers');
  void work({ signal, onStep })
    .catch((error: unknown): Activity =>
      isCancellation(error, signal)
        ? { kind: 'cancelled', message: messageOf(error) }
        : { kind: 'refused', refusal: asRefusal(error) },
    )
    .then(show);
}
