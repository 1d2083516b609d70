// Asks the group a question, and steers the discussion that follows.
import { MessagesSquare, Square } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { latestQuestion, type Discussion } from '#shared/discussions/discussion';
import { messageOf, Refusal } from '#shared/problems/refusal';
import { call } from '../../connection/client';
import { settleUnsaved } from '../../editor/saving';
import { Button } from '../../ui/button';
import { Field, Select, TextInput } from '../../ui/field';
import { attempt } from '../../ui/toasts';
import { Notice } from '../../ui/tone';
import { formatWhen } from '../../ui/wording';
import { Hint } from '../kit';
import styles from './discuss.module.css';
import { Transcript } from './transcript';
import { useDiscussions } from './use-discussions';

export function Discuss({ group }: { readonly group: string }): ReactNode {
  const discussions = useDiscussions(group);
  const [question, setQuestion] = useState('');
  const [pickedId, setPickedId] = useState<string>();
  const [error, setError] = useState<unknown>();
  const shown = discussions.find(({ id }) => id === pickedId) ?? discussions[0];

  async function start(): Promise<void> {
    setError(undefined);
    if (await settleUnsaved()) setPickedId(await call('discussions.start', { group, question }));
  }

  return (
    <section className={styles.discuss} aria-label="Discussion" data-unbound>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          start().catch(setError);
        }}
      >
        <Field label="Question for the group">
          {(control) => (
            <>
              <TextInput {...control} required value={question} onChange={setQuestion} />
              <Button type="submit" variant="primary" icon={MessagesSquare}>
                Discuss
              </Button>
            </>
          )}
        </Field>
      </form>
      {error !== undefined && (
        <Notice tone="error" title={messageOf(error)} isUrgent>
          {error instanceof Refusal && error.problems.map(({ message }, at) => <p key={at}>{message}</p>)}
        </Notice>
      )}
      {shown ? (
        <>
          <header>
            <Select aria-label="Discussion to show" value={shown.id} onChange={setPickedId}>
              {discussions.map((each) => (
                <option key={each.id} value={each.id}>
                  {formatWhen(Date.parse(each.created))} · {latestQuestion(each).slice(0, 120)}
                </option>
              ))}
            </Select>
            <Status discussion={shown} />
          </header>
          <Transcript discussion={shown} />
          <Pause key={shown.id} discussion={shown} />
        </>
      ) : (
        <Hint>Ask something to hear the members, phase by phase. Mock models answer without a key.</Hint>
      )}
    </section>
  );
}

interface DiscussionProps {
  readonly discussion: Discussion;
}

const STATES: Readonly<Record<Discussion['state'], string>> = {
  IN_PROGRESS: 'Discussing…',
  AWAITING_APPROVAL: 'Waiting',
  AWAITING_HUMAN_INPUT: 'Waiting',
  COMPLETED: 'Completed',
  FAILED: 'Failed',
  CANCELLED: 'Stopped',
  CLOSED: 'Closed',
};

function Status({ discussion: { id, state, totalCost } }: DiscussionProps): ReactNode {
  return (
    <>
      <span role="status">
        {STATES[state]}
        {totalCost > 0 && ` · $${totalCost.toFixed(4)}`}
      </span>
      {state === 'IN_PROGRESS' && (
        <Button icon={Square} onClick={() => attempt(call('discussions.cancel', { id }))}>
          Stop
        </Button>
      )}
    </>
  );
}

function Pause({ discussion: { id, state, pendingHumanInput: pending } }: DiscussionProps): ReactNode {
  const [content, setContent] = useState('');
  const decide = (verdict: 'APPROVED' | 'REJECTED'): void =>
    attempt(call('discussions.review', { id, verdict }));
  if (state === 'AWAITING_APPROVAL') {
    const actions = (
      <>
        <Button variant="primary" onClick={() => decide('APPROVED')}>
          Approve
        </Button>
        <Button onClick={() => decide('REJECTED')}>Reject</Button>
      </>
    );
    return (
      <Notice
        tone="info"
        title="This phase needs approval before the group goes on."
        actions={actions}
        isUrgent
      />
    );
  }
  return (
    pending && (
      <form
        onSubmit={(event) => {
          event.preventDefault();
          attempt(call('discussions.speak', { id, content }).then(() => setContent('')));
        }}
      >
        <Notice tone="info" title={`It is ${pending.displayName}’s turn.`} isUrgent>
          <p className={styles.words}>{pending.prompt}</p>
        </Notice>
        <Field label={`Answer as ${pending.displayName}`}>
          {(control) => (
            <>
              <TextInput {...control} required value={content} onChange={setContent} />
              <Button type="submit">Answer</Button>
            </>
          )}
        </Field>
      </form>
    )
  );
}
