import { CircleX, Globe, ShieldCheck, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ProjectView } from '#shared/contract/project';
import { isError } from '#shared/problems/problem';
import { count } from '#shared/wording';
import { useCurrentAgent } from '../chat/store';
import { openFile } from '../editor/opening';
import { NetworkModes } from '../mocks/scenarios';
import { useNetwork } from '../mocks/store';
import { showPanel } from '../panel/store';
import { Checking } from '../problems/checking';
import { attempt } from '../ui/toasts';
import { formatClock } from '../ui/wording';
import styles from './app.module.css';

const AGENT_STATES = { ready: 'is ready', stale: 'runs its last good version', broken: 'cannot run' };

export function StatusBar({ project }: { readonly project: ProjectView }): ReactNode {
  const agent = useCurrentAgent();
  const hosts = useNetwork(({ allowedHosts }) => allowedHosts.length);
  const errors = project.problems.filter(isError).length;
  const warnings = project.problems.length - errors;
  return (
    <footer className={styles.statusBar}>
      {agent && (
        <button type="button" onClick={() => attempt(openFile(agent.file))}>
          <span className={styles.light} data-status={agent.status} />
          {agent.title} {AGENT_STATES[agent.status]}
        </button>
      )}
      {project.checking ? (
        <Checking state={project.checking} />
      ) : (
        <button
          type="button"
          aria-label={`${count(errors, 'error')}, ${count(warnings, 'warning')}`}
          onClick={() => showPanel('problems')}
        >
          <CircleX data-alarm={errors > 0 && 'error'} /> {errors}
          <TriangleAlert data-alarm={warnings > 0 && 'warning'} /> {warnings}
        </button>
      )}
      <button type="button" className={styles.network} onClick={() => showPanel('mocks')}>
        {hosts > 0 ? <Globe /> : <ShieldCheck />}
        {hosts > 0 ? `Mocks, then ${count(hosts, 'allowed host')}` : 'Offline: mocks only'}
        <NetworkModes />
      </button>
      <time dateTime={new Date(project.loadedAt).toISOString()}>
        Reloaded {formatClock(project.loadedAt)}
      </time>
    </footer>
  );
}
