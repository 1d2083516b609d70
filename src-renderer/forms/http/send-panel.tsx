import { Send } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { CallPreview } from '#shared/contract/forms';
import { messageOf } from '#shared/problems/refusal';
import type { Source } from '#shared/problems/source';
import { nested } from '#shared/trace/nesting';
import { writeJson } from '#shared/values/write-json';
import { call } from '../../connection/client';
import { SourceLink } from '../../editor/source-link';
import { StepEvents } from '../../inspector/step-events';
import { BlockedActions } from '../../mocks/blocked-actions';
import { OutcomeBadge, OutcomeFacts, RequestFacts } from '../../mocks/exchange';
import { Button } from '../../ui/button';
import { Disclosure, Facts, Gist } from '../../ui/disclosure';
import { formatShortcut } from '../../ui/shortcut';
import { Notice } from '../../ui/tone';
import { Hint, useForm } from '../kit';
import { PreviewPanel } from '../previews/preview-panel';
import { usePreviewTurn, type Preview } from '../previews/use-preview';
import styles from './http.module.css';
import type { Insertion } from './insertion';
import { ReplyTree } from './reply-tree';

/** Tab would pass other fields on the way, and so change which was focused last. */
export const TO_REPLY = 'Mod+G';

const MOST_EXCHANGES = 20;
const EFFECTS = new Set(['property', 'http-built', 'http-skipped', 'http-retry']);

interface SendPanelProps {
  readonly source: Source;
  readonly insertion: Insertion;
}

export function SendPanel({ source: { file, path }, insertion }: SendPanelProps): ReactNode {
  const form = useForm();
  const turn = usePreviewTurn();
  const [preview, setPreview] = useState<Preview<CallPreview>>({});
  const [isSending, setSending] = useState(false);
  const panel = useRef<HTMLDivElement>(null);
  const isIdle = !preview.result && !preview.error;
  useEffect(() => {
    if (!isIdle) panel.current?.scrollIntoView({ block: 'start' });
  }, [isIdle, preview]);

  async function send(): Promise<void> {
    if (isSending) return;
    setSending(true);
    const draft = { file, text: writeJson(form.get({ file, path: [] })) };
    try {
      setPreview({ result: await call('preview.call', { draft, position: Number(path.at(-1)), turn }) });
    } catch (error) {
      setPreview({ error: messageOf(error) });
    }
    setSending(false);
  }

  /** The button that solved the block is about to go, and the focus with it. */
  async function sendAgain(): Promise<void> {
    await send();
    panel.current?.querySelector('button')?.focus();
  }

  const button = (
    <Button variant="primary" icon={Send} aria-busy={isSending} onClick={() => void send()}>
      {isSending ? 'Sending…' : 'Send'}
    </Button>
  );
  return (
    <div ref={panel} className={styles.send} data-idle={isIdle}>
      <PreviewPanel title="Try the call" turn={turn} preview={preview} action={button}>
        {preview.result && <Outcome {...preview.result} insertion={insertion} onUnblocked={sendAgain} />}
      </PreviewPanel>
    </div>
  );
}

interface OutcomeProps extends CallPreview {
  readonly insertion: Insertion;
  readonly onUnblocked: () => Promise<void>;
}

function Outcome({ exchanges, events, failure, insertion, onUnblocked }: OutcomeProps): ReactNode {
  const blocked = exchanges.find(({ outcome }) => outcome.kind === 'failure' && outcome.cause === 'blocked');
  const saved = new Map(
    events.flatMap((event) => (event.kind === 'http-saved' ? [[event.name, event.value]] : [])),
  );
  const effects = events.filter(({ kind }) => EFFECTS.has(kind));
  return (
    <>
      <div className={styles.exchanges} aria-live="polite">
        {exchanges.length > MOST_EXCHANGES && (
          <Hint>
            The last {MOST_EXCHANGES} of {exchanges.length} requests
          </Hint>
        )}
        {exchanges.slice(-MOST_EXCHANGES).map(({ request, outcome }, at) => (
          <Disclosure
            key={at}
            summary={
              <>
                <Gist>
                  {request.method} {request.url}
                </Gist>
                <OutcomeBadge outcome={outcome} />
              </>
            }
          >
            <Facts>
              <RequestFacts request={request} />
              <OutcomeFacts outcome={outcome} />
            </Facts>
          </Disclosure>
        ))}
      </div>
      {blocked ? (
        <Notice
          tone="warning"
          title="Request blocked"
          actions={<BlockedActions request={blocked.request} onSolved={onUnblocked} />}
        >
          <p>No mock matches it, and its host is not allowed.</p>
        </Notice>
      ) : failure ? (
        <Notice tone="error" title="This would fail the turn" isUrgent>
          <p>
            {failure.message} <SourceLink source={failure.source}>Show</SourceLink>
          </p>
        </Notice>
      ) : (
        saved.size === 0 && (
          <Hint>The call keeps nothing. To use its reply, keep it under a name and wait for it.</Hint>
        )
      )}
      {saved.size > 0 && (
        <>
          <ReplyTree saved={saved} onPick={insertion.pick} />
          <Hint>
            {insertion.into
              ? `Pick a value to insert its path into "${insertion.into}". ${formatShortcut(TO_REPLY)} leads here.`
              : 'Pick a value to copy its path, or first go to a field below to insert it there.'}
          </Hint>
        </>
      )}
      {effects.length > 0 && (
        <Facts>
          <StepEvents nodes={nested(effects)} />
        </Facts>
      )}
    </>
  );
}
