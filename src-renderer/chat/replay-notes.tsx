// What a turn has to say about replays and the debugger.
import type { ReactNode } from 'react';
import type { MomentView } from '#shared/contract/chat';
import type { HttpRequest } from '#shared/conversation/http';
import { replyText } from '#shared/conversation/said';
import { Button } from '../ui/button';
import { Faint } from '../ui/pane';
import { attempt } from '../ui/toasts';
import { Badge, Notice } from '../ui/tone';
import { replayNow } from './live-replay';
import styles from './replay.module.css';
import { WordDifference } from './word-difference';

export function ReplayNotes({ moment }: { readonly moment: MomentView }): ReactNode {
  const { edits, exchanges, skipped, earlierReply } = moment;
  const edited = new Set(edits.map(({ edit }) => (edit.kind === 'property' ? edit.name : edit.kind)));
  if (exchanges.some(({ outcome }) => outcome.kind === 'reply' && outcome.isEdited)) edited.add('a reply');
  return (
    <>
      {edited.size > 0 && <Faint>Edited in the debugger: {[...edited].join(', ')}</Faint>}
      {skipped !== undefined && (
        <Notice tone="info" title="Not played">
          {skipped}
        </Notice>
      )}
      {earlierReply !== undefined && skipped === undefined && (
        <div className={styles.changed} role="group" aria-label="Changed reply">
          <Badge tone="info">Changed</Badge>
          <WordDifference before={earlierReply} after={replyText(moment)} />
        </div>
      )}
    </>
  );
}

export function Unsent({
  request,
  position,
}: {
  readonly request: HttpRequest;
  readonly position: number;
}): ReactNode {
  return (
    <Notice
      tone="warning"
      title="Request not sent"
      actions={<Button onClick={() => attempt(replayNow(position))}>Send it</Button>}
    >
      <code>
        {request.method} {request.url}
      </code>
      <p>It has no recorded reply and no mock, and a replay sends nothing unasked.</p>
    </Notice>
  );
}
