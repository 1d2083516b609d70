import { FlaskConical } from 'lucide-react';
import type { ReactNode } from 'react';
import { SourceLink } from '../editor/source-link';
import { EmptyState, Scroller } from '../ui/pane';
import { Table } from '../ui/table';
import { Badge } from '../ui/tone';
import { useNetwork } from './store';

export function Routes(): ReactNode {
  const mocks = useNetwork((state) => state.mocks);
  if (mocks.length === 0) {
    return (
      <EmptyState
        icon={FlaskConical}
        title="No mocks"
        advice="A mock answers a request in place of the real service. Make one with New mock, or from a blocked request."
      />
    );
  }
  return (
    <Scroller>
      <Table
        label="Mock routes, in the order tried"
        columns={{ Method: 68, URL: undefined, Status: 60, File: '28%' }}
      >
        {mocks.map(({ source, method, url, status }, index) => (
          <tr key={index}>
            <td>
              <code>{method ?? 'any'}</code>
            </td>
            <td>
              <code>{url}</code>
            </td>
            <td>
              <Badge tone={status < 400 ? 'success' : 'error'}>{status}</Badge>
            </td>
            <td>
              <SourceLink source={source} />
            </td>
          </tr>
        ))}
      </Table>
    </Scroller>
  );
}
