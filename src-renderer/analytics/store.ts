import { create } from 'zustand';
import type { Analytics, AnalyticsFilter, UnansweredInput } from '#shared/contract/analytics';
import type { Refusal } from '#shared/problems/refusal';
import { call } from '../connection/client';
import type { Follower } from '../project/store';
import { asRefusal } from '../project/use-outcome';

export const ANALYTICS_VIEWS = ['Overview', 'Unanswered'] as const;

interface AnalyticsState {
  readonly view: string;
  readonly filter: AnalyticsFilter;
  readonly analytics: Analytics | undefined;
  readonly refusal: Refusal | undefined;
  readonly isLoading: boolean;
  /** By `keyOf`: the titles of the remedies that an input was given. */
  readonly mended: ReadonlyMap<string, readonly string[]>;
}

export const useAnalytics = create<AnalyticsState>(() => ({
  view: ANALYTICS_VIEWS[0],
  filter: {},
  analytics: undefined,
  refusal: undefined,
  isLoading: false,
  mended: new Map(),
}));

let latestRequest = 0;

export function keyOf({ agent, input }: UnansweredInput): string {
  return `${agent}\n${input}`;
}

/** A server is asked only with `pulls`, which is when the author chooses it or asks again. */
export async function loadAnalytics({ pulls = false } = {}): Promise<void> {
  const request = ++latestRequest;
  const { filter } = useAnalytics.getState();
  useAnalytics.setState({ isLoading: true });
  let outcome: Pick<AnalyticsState, 'analytics' | 'refusal'>;
  try {
    if (pulls && filter.server) await call('analytics.pull', { server: filter.server });
    outcome = { analytics: await call('analytics.report', filter), refusal: undefined };
  } catch (error) {
    outcome = { analytics: undefined, refusal: asRefusal(error) };
  }
  if (request === latestRequest) useAnalytics.setState({ ...outcome, isLoading: false });
}

export function narrow(change: Omit<AnalyticsFilter, 'server'>): void {
  useAnalytics.setState(({ filter }) => ({ filter: { ...filter, ...change } }));
  void loadAnalytics();
}

export function chooseSource(server: string | undefined): void {
  useAnalytics.setState(({ filter: { days } }) => ({
    filter: { server, days },
    analytics: undefined,
    refusal: undefined,
  }));
  void loadAnalytics({ pulls: true });
}

export const followAnalytics: Follower = () => [
  () => {
    latestRequest++;
    useAnalytics.setState(useAnalytics.getInitialState());
  },
];
