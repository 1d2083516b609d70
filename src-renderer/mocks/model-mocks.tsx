import { Sparkles } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ModelMock } from '#shared/documents/model-mocks';
import { shortenTo } from '#shared/wording';
import { SourceLink } from '../editor/source-link';
import { EmptyState, Faint, Scroller } from '../ui/pane';
import { Table } from '../ui/table';
import { Badge } from '../ui/tone';
import styles from './mocks.module.css';
import { useNetwork } from './store';

const PATTERNS = ['after', 'result', 'previous', 'system', 'model'] as const;
const LONGEST_TEXT = 120;

const brief = (text: string): string => shortenTo(LONGEST_TEXT, text);

export function ModelMocks(): ReactNode {
  const mocks = useNetwork((state) => state.modelMocks);
  const current = useNetwork((state) => state.scenario);
  if (mocks.length === 0) {
    return (
      <EmptyState
        icon={Sparkles}
        title="No mock models"
        advice="A mock model answers for any provider, with no key. Make one with New reply, from a blocked model call, or with Record."
      />
    );
  }
  return (
    <Scroller>
      <Table label="Mock models" columns={{ When: '35%', 'The model': undefined, File: '20%' }}>
        {mocks.map(({ source, mock }, index) => (
          <tr key={index}>
            <td>
              <div className={styles.row}>
                <code>{brief(mock.input ?? '*')}</code>
                {PATTERNS.map(
                  (part) =>
                    mock[part] !== undefined && (
                      <Faint key={part}>
                        {part} {brief(mock[part])}
                      </Faint>
                    ),
                )}
                {mock.scenario && (
                  <Badge tone={mock.scenario === current ? 'warning' : undefined}>{mock.scenario}</Badge>
                )}
              </div>
            </td>
            <td>
              <Move mock={mock} />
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

function Move({ mock: { call = [], say, status, fault } }: { readonly mock: ModelMock }): ReactNode {
  return (
    <div className={styles.row}>
      {(fault ?? status) && <Badge tone="error">{fault ?? status}</Badge>}
      {call.length > 0 && <Badge tone="info">calls {call.map(({ tool }) => tool).join(', ')}</Badge>}
      {say && <span>{brief(say)}</span>}
    </div>
  );
}
