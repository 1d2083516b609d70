import type { ReactNode } from 'react';
import type { TestReport, TestResult } from '#shared/testing/results';
import { legible } from '#shared/conversation/said';
import { openLocation } from '../editor/opening';
import { SourceLink } from '../editor/source-link';
import { ProblemList } from '../problems/problem-list';
import { LinkButton } from '../ui/button';
import { Faint, Progress } from '../ui/pane';
import { attempt } from '../ui/toasts';
import { Notice } from '../ui/tone';
import styles from './servers.module.css';
import type { Activity, Environment } from './store';

export function ActivityView({ activity }: { readonly activity: Activity }): ReactNode {
  switch (activity.kind) {
    case 'running':
      return (
        <>
          <Notice tone="info">
            {activity.step}… {activity.cancel && <LinkButton onClick={activity.cancel}>Cancel</LinkButton>}
          </Notice>
          <Progress label={activity.step} />
        </>
      );
    case 'cancelled':
      return <Notice tone="warning">{activity.message}</Notice>;
    case 'refused': {
      const { message, problems } = activity.refusal;
      return (
        <Notice tone="error">
          <p>{message}</p>
          {problems.length > 0 && <ProblemList problems={problems} />}
        </Notice>
      );
    }
    case 'deployed': {
      const { agent, id, version, says, warnings } = activity.deployed;
      return (
        <Notice
          tone={warnings.length > 0 ? 'warning' : 'success'}
          title={`Version ${version} is ready in ${activity.environment}, and passed the smoke test`}
        >
          <p>
            <SourceLink source={{ file: agent, path: [] }} /> is agent <code>{id}</code> there.
          </p>
          {says.length > 0 && <blockquote className={styles.said}>{says.map(legible).join('\n')}</blockquote>}
          {warnings.map((warning) => (
            <p key={warning}>{warning}</p>
          ))}
        </Notice>
      );
    }
    case 'rolled-back':
      return (
        <Notice tone="success">
          {activity.agent} is back on version {activity.version} in {activity.environment}.
        </Notice>
      );
    case 'tested':
      return <Tested report={activity.report} environment={activity.environment} />;
  }
}

function Tested({
  report: { results, problems },
  environment,
}: {
  readonly report: TestReport;
  readonly environment: Environment;
}): ReactNode {
  if (results.length + problems.length === 0)
    return <Notice tone="info">This project has no tests yet. Add some in the Tests panel.</Notice>;
  const having = (status: TestResult['status']): TestResult[] =>
    results.filter((result) => result.status === status);
  const [passed, failed, skipped] = [having('passed'), having('failed'), having('skipped')];
  return (
    <Notice
      tone={failed.length + problems.length > 0 ? 'error' : passed.length > 0 ? 'success' : 'warning'}
      title={`Tests in ${environment}: ${passed.length} passed, ${failed.length} failed, ${skipped.length} skipped`}
    >
      <ul>
        {[...failed, ...skipped].map(({ name, location, position, skipReason, failures: [failure] }) => (
          <li key={`${location.file} ${position}`}>
            <LinkButton onClick={() => attempt(openLocation(failure?.location ?? location))}>
              {name}
            </LinkButton>{' '}
            {failure ? (
              `expected ${failure.expected}, and found ${failure.found}`
            ) : (
              <Faint>skipped: {skipReason}</Faint>
            )}
          </li>
        ))}
      </ul>
      {problems.length > 0 && <ProblemList problems={problems} />}
    </Notice>
  );
}
