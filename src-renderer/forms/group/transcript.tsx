import { ScanSearch } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Discussion, Entry } from '#shared/discussions/discussion';
import { bylineOf, passagesOf, wordsOf } from '#shared/discussions/reading';
import { openConversation, useChat } from '../../chat/store';
import { IconButton } from '../../ui/button';
import { attempt } from '../../ui/toasts';
import { Badge, Notice } from '../../ui/tone';
import styles from './discuss.module.css';

export function Transcript({ discussion }: { readonly discussion: Discussion }): ReactNode {
  return (
    <>
      {discussion.warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          <p>{warning}</p>
        </Notice>
      ))}
      {passagesOf(discussion).map(({ title, entries }, at) => (
        <div key={at} className={styles.passage} role="group" aria-label={title}>
          <h3>{title}</h3>
          <ol>
            {entries.map((entry, position) => (
              <Contribution key={position} discussion={discussion} entry={entry} />
            ))}
          </ol>
        </div>
      ))}
    </>
  );
}

function Contribution({
  discussion,
  entry,
}: {
  readonly discussion: Discussion;
  readonly entry: Entry;
}): ReactNode {
  const { type, turn } = entry;
  const byline = bylineOf(discussion, entry);
  return (
    <li data-type={type}>
      <strong>{byline}</strong>
      <p className={styles.words}>
        {type === 'ERROR' && <Badge tone="error">Failed</Badge>}
        {type === 'SKIPPED' && <Badge tone="warning">Skipped</Badge>}
        {wordsOf(discussion, entry)}
      </p>
      {turn && (
        <IconButton
          icon={ScanSearch}
          label={`Inspect the turn of ${byline}`}
          onClick={() => attempt(inspect(turn))}
        />
      )}
    </li>
  );
}

async function inspect({ conversationId, moment }: NonNullable<Entry['turn']>): Promise<void> {
  await openConversation(conversationId);
  useChat.setState({ picked: moment });
}
