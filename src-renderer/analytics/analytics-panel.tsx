import { ChartColumn, Download, RefreshCw } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { call, on } from '../connection/client';
import { loadServers, useServers } from '../servers/store';
import { IconButton } from '../ui/button';
import { download } from '../ui/download';
import { Select } from '../ui/field';
import { EmptyState, Loading, Progress } from '../ui/pane';
import { attempt } from '../ui/toasts';
import { ViewSwitch } from '../ui/view-switch';
import styles from './analytics.module.css';
import { Overview } from './overview';
import { ANALYTICS_VIEWS, chooseSource, loadAnalytics, narrow, useAnalytics } from './store';
import { Unanswered } from './unanswered';

const PERIODS = { 1: 'Last 24 hours', 7: 'Last 7 days', 30: 'Last 30 days', 365: 'Last year' };
const QUIET_MS = 1000;

export function AnalyticsPanel(): ReactNode {
  const { analytics, refusal, view, filter, isLoading } = useAnalytics();

  useEffect(() => {
    attempt(loadServers());
    const refresh = (): void => void (useAnalytics.getState().filter.server ?? loadAnalytics());
    refresh();
    let timer: number | undefined;
    const stop = on('chat.changed', () => {
      clearTimeout(timer);
      timer = window.setTimeout(refresh, QUIET_MS);
    });
    return () => {
      clearTimeout(timer);
      stop();
    };
  }, []);

  function content(): ReactNode {
    if (refusal)
      return <EmptyState icon={ChartColumn} title="Nothing could be read" advice={refusal.message} />;
    if (!analytics) return <Loading />;
    if (analytics.turns > 0)
      return view === 'Overview' ? <Overview analytics={analytics} /> : <Unanswered analytics={analytics} />;
    const advice =
      (filter.days ?? filter.agent)
        ? 'Choose a longer period, or all agents.'
        : 'Chat with the bot, or read the conversations of a server that is listed under Servers.';
    return <EmptyState icon={ChartColumn} title="No messages to count" advice={advice} />;
  }

  return (
    <>
      <Toolbar />
      {isLoading && <Progress label="Reading conversations" />}
      {content()}
    </>
  );
}

function Toolbar(): ReactNode {
  const { analytics, view, filter, isLoading } = useAnalytics();
  const servers = useServers((state) => state.servers);
  const isPulling = isLoading && filter.server !== undefined;
  const exportCsv = async (): Promise<void> =>
    download('turns.csv', await call('analytics.csv', filter), 'text/csv');
  return (
    <div className={styles.toolbar}>
      <ViewSwitch
        label="Part of the analytics"
        choices={ANALYTICS_VIEWS}
        current={view}
        onChange={(chosen) => useAnalytics.setState({ view: chosen })}
      />
      <Select
        aria-label="Conversations of"
        value={filter.server ?? ''}
        onChange={(name) => chooseSource(name || undefined)}
      >
        <option value="">This project</option>
        {servers.map(({ name }) => (
          <option key={name}>{name}</option>
        ))}
      </Select>
      <Select
        aria-label="Agent"
        value={filter.agent ?? ''}
        onChange={(key) => narrow({ agent: key || undefined })}
      >
        <option value="">All agents</option>
        {analytics?.agents.map(({ key, title }) => (
          <option key={key} value={key}>
            {title}
          </option>
        ))}
      </Select>
      <Select
        aria-label="Period"
        value={String(filter.days ?? '')}
        disabled={isPulling && !analytics}
        onChange={(days) => narrow({ days: Number(days) || undefined })}
      >
        <option value="">All time</option>
        {Object.entries(PERIODS).map(([days, title]) => (
          <option key={days} value={days}>
            {title}
          </option>
        ))}
      </Select>
      <IconButton
        icon={RefreshCw}
        label="Read the conversations again"
        onClick={() => void loadAnalytics({ pulls: true })}
      />
      <IconButton
        icon={Download}
        label="Export the turns as CSV"
        disabled={!analytics?.turns}
        onClick={() => attempt(exportCsv())}
      />
    </div>
  );
}
