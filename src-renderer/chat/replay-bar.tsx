import type { ReactNode } from 'react';
import type { ConversationView } from '#shared/contract/chat';
import { call } from '../connection/client';
import { LinkButton } from '../ui/button';
import { attempt } from '../ui/toasts';
import styles from './replay.module.css';
import { useChat } from './store';
import { jumpTo } from './time-travel';

/** Says how the conversation differs from the one that was had: changed replies, and undone turns. */
export function ReplayBar({ conversation }: { readonly conversation: ConversationView }): ReactNode {
  const { id, moments, length, redoable } = conversation;
  const changed = moments.flatMap(({ earlierReply }, at) => (earlierReply === undefined ? [] : [at]));

  function showNext(): void {
    useChat.setState(({ picked = -1 }) => ({ picked: changed.find((at) => at > picked) ?? changed[0] }));
  }

  return (
    <>
      {changed.length > 0 && (
        <div className={styles.bar}>
          <span role="status">{changed.length === 1 ? '1 reply' : `${changed.length} replies`} changed</span>
          <LinkButton onClick={showNext}>Show next</LinkButton>
          <LinkButton onClick={() => attempt(call('chat.acceptChanges', { id }))}>Clear the marks</LinkButton>
        </div>
      )}
      <div className={styles.bar} data-idle={redoable === 0}>
        <span>
          Turn {length} of {length + redoable}
        </span>
        <input
          type="range"
          aria-label="Travel in time"
          min={1}
          max={length + redoable}
          value={length}
          onChange={({ target }) => attempt(jumpTo(target.valueAsNumber - 1))}
        />
      </div>
    </>
  );
}
