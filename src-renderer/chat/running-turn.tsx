import { CircleStop } from 'lucide-react';
import type { ReactNode } from 'react';
import { describeLimit } from '#shared/conversation/guardrails';
import { call } from '../connection/client';
import { useDebugger } from '../debugger/store';
import { Button } from '../ui/button';
import { attempt } from '../ui/toasts';
import { Notice } from '../ui/tone';
import styles from './activity.module.css';
import { Markdown } from './markdown';
import { StimulusLine } from './moment';
import { shownTurn, useChat } from './store';

/** The end of the transcript while a turn runs: the message, and the reply so far. */
export function TurnSoFar(): ReactNode {
  const turn = useChat(shownTurn);
  const isPaused = useDebugger(({ pause }) => pause !== undefined);
  if (!turn || isPaused) return null;
  return (
    <section className={styles.running} aria-label="The running turn" aria-busy>
      <StimulusLine stimulus={turn.stimulus} />
      {turn.reply !== '' && <Markdown text={turn.reply} />}
    </section>
  );
}

/** Stops the running turn, or lets it go past a limit. */
export function TurnControls(): ReactNode {
  const turn = useChat(shownTurn);
  const isPaused = useDebugger(({ pause }) => pause !== undefined);
  if (!turn || isPaused) return null;
  const { id, limit } = turn;
  const stop = (
    <Button icon={CircleStop} onClick={() => attempt(call('chat.stop', { id }))}>
      Stop
    </Button>
  );
  if (!limit) return <div>{stop}</div>;
  return (
    <Notice
      tone="warning"
      title="Paused at a limit"
      isUrgent
      actions={
        <>
          <Button variant="primary" onClick={() => attempt(call('chat.continue', { id }))}>
            Continue
          </Button>
          {stop}
        </>
      }
    >
      <p>{describeLimit(limit)} Continue allows as much again.</p>
    </Notice>
  );
}
