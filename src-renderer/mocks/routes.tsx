import { FlaskConical } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import type { MockView } from '#shared/contract/network';
import { SourceLink } from '../editor/source-link';
import { EmptyState, Faint, Scroller } from '../ui/pane';
import { Table } from '../ui/table';
import { Badge } from '../ui/tone';
import { formatDuration } from '../ui/wording';
import styles from './mocks.module.css';
import { useNetwork } from './store';

export function Routes(): ReactNode {
  const mocks = useNetwork((state) => state.mocks);
  const current = useNetwork((state) => state.scenario);
  if (mocks.length === 0) {
    return (
      <EmptyState
        icon={FlaskConical}
        title="No mocks"
        advice="A mock answers a request in place of the real service. Make one with New mock, from a blocked request, or with Record."
      />
    );
  }
  const rank = ({ scenario }: MockView): number =>
    scenario === undefined ? 1 : scenario === current ? 0 : 2;
  return (
    <Scroller>
      <Table
        label="Mock routes, in the order tried"
        columns={{ Method: 60, URL: undefined, Replies: '18%', File: '25%' }}
      >
        {mocks
          .toSorted((left, right) => rank(left) - rank(right))
          .map(({ source, method, url, matchers, scenario, replies }, index) => (
            <tr key={index}>
              <td>
                <code>{method ?? 'any'}</code>
              </td>
              <td>
                <div className={styles.row}>
                  <code>{url}</code>
                  {matchers.length > 0 && <Faint>and {matchers.join(', ')}</Faint>}
                  {scenario && <Badge tone={scenario === current ? 'warning' : undefined}>{scenario}</Badge>}
                </div>
              </td>
              <td>
                <Replies replies={replies} />
              </td>
              <td>
                <SourceLink source={source}>{source.file.replace(/^mocks\//, '')}</SourceLink>
              </td>
            </tr>
          ))}
      </Table>
    </Scroller>
  );
}

function Replies({ replies }: Pick<MockView, 'replies'>): ReactNode {
  return (
    <div className={styles.row}>
      {replies.map(({ status, fault, delay, template }, index) => (
        <Fragment key={index}>
          {index > 0 && <Faint>then</Faint>}
          <Badge tone={fault || status >= 400 ? 'error' : 'success'}>{fault ?? status}</Badge>
          {template && !fault && <Faint>templated</Faint>}
          {delay ? <Faint>after {formatDuration(delay)}</Faint> : null}
        </Fragment>
      ))}
    </div>
  );
}
