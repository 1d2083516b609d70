import { ArrowUp, Braces } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { ConversationView } from '#shared/contract/chat';
import { PauseNotice } from '../debugger/pause-notice';
import { useDebugger } from '../debugger/store';
import { Button, IconButton } from '../ui/button';
import { Faint } from '../ui/pane';
import { attempt } from '../ui/toasts';
import { Notice } from '../ui/tone';
import { showProvenance } from '../why/store';
import { ConversationSpending } from './activity';
import { Approval } from './approval';
import styles from './composer.module.css';
import { readContext, type ContextRow } from './context';
import { BLANK_ROW, ContextEditor } from './context-editor';
import { textAt } from './item-fields';
import { TurnControls } from './running-turn';
import { decide, say, shownTurn, startOver, useChat } from './store';

const MESSAGE_ID = 'chat-message';

function focusMessage(): void {
  document.getElementById(MESSAGE_ID)?.focus();
}

interface ComposerProps {
  readonly conversation: ConversationView;
}

/** Whatever the conversation can take next: a message, a verdict, or a fresh start. */
export function Composer({ conversation }: ComposerProps): ReactNode {
  const { id, state, moments } = conversation;
  const approval = moments.at(-1)?.approval;
  const isRunning = useChat((chat) => shownTurn(chat) !== undefined);
  return (
    <div className={styles.composer}>
      <PauseNotice />
      <TurnControls />
      {approval && (
        <div hidden={isRunning}>
          <Approval key={`${id} ${moments.at(-1)?.time}`} {...approval} />
        </div>
      )}
      {state === 'AWAITING_HUMAN' && !approval && (
        <Notice
          tone="warning"
          title="Paused for a reviewer"
          actions={
            <>
              <Button variant="primary" onClick={() => attempt(decide({ verdict: 'APPROVED' }))}>
                Approve
              </Button>
              <Button onClick={() => attempt(decide({ verdict: 'REJECTED' }))}>Reject</Button>
            </>
          }
        >
          Approve to let the turn go on, or reject to stop it here.
        </Notice>
      )}
      {state === 'ENDED' && (
        <Notice
          tone="info"
          title="The conversation has ended"
          actions={<Button onClick={() => attempt(startOver())}>Start again</Button>}
        >
          Undo the last turn to carry on from before it.
        </Notice>
      )}
      <MessageForm conversation={conversation} />
      <ConversationSpending moments={moments} />
    </div>
  );
}

function MessageForm({ conversation: { state, moments } }: ComposerProps): ReactNode {
  const [draft, setDraft] = useState('');
  const [rows, setRows] = useState<readonly ContextRow[]>([]);
  const quickReplies = moments.at(-1)?.quickReplies ?? [];
  const isPaused = useDebugger(({ pause }) => pause !== undefined);
  const hasContext = rows.length > 0;
  const canSend = draft !== '' || hasContext;

  function send(input: string): Promise<boolean> {
    focusMessage();
    return say(input, readContext(rows));
  }

  async function sendDraft(): Promise<void> {
    if (!canSend) return;
    setDraft('');
    let isSent = false;
    try {
      isSent = await send(draft);
    } finally {
      if (!isSent) setDraft((typedSince) => typedSince || draft);
    }
  }

  if (state === 'ENDED' || state === 'AWAITING_HUMAN') return null;
  return (
    <>
      {quickReplies.length > 0 && !isPaused && (
        <div className={styles.replies} role="group" aria-label="Quick replies">
          {quickReplies.map((reply, index) => (
            <button
              key={index}
              type="button"
              title={`${textAt(reply, 'expressions') ?? ''}\nRight-click to see where it came from.`.trim()}
              onContextMenu={(event) => {
                event.preventDefault();
                showProvenance(moments.length - 1, { list: 'quickReplies', position: index });
              }}
              onClick={() => attempt(send(textAt(reply, 'value') ?? ''))}
            >
              {textAt(reply, 'value')}
            </button>
          ))}
        </div>
      )}
      {hasContext && (
        <>
          <Faint>Sent with every message until you remove it</Faint>
          <ContextEditor rows={rows} onChange={setRows} />
        </>
      )}
      <div className={styles.box}>
        <textarea
          id={MESSAGE_ID}
          aria-label="Message"
          placeholder="Say something to the bot"
          rows={Math.min(6, draft.split('\n').length)}
          value={draft}
          onChange={({ target }) => setDraft(target.value)}
          onKeyDown={(event) => {
            if (event.key !== 'Enter' || event.shiftKey || event.nativeEvent.isComposing) return;
            event.preventDefault();
            attempt(sendDraft());
          }}
        />
        <IconButton
          icon={Braces}
          label={hasContext ? 'Remove the context' : 'Send context too'}
          aria-expanded={hasContext}
          onClick={() => setRows(hasContext ? [] : [BLANK_ROW])}
        />
        <IconButton
          icon={ArrowUp}
          label="Send"
          shortcut="Enter"
          variant="primary"
          disabled={!canSend}
          onClick={() => attempt(sendDraft())}
        />
      </div>
    </>
  );
}
