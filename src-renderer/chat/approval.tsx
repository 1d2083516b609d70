import { Pencil } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { MomentView } from '#shared/contract/chat';
import { readArguments } from '#shared/contract/model-answer';
import type { PendingCall, Review, ToolDecision } from '#shared/conversation/tools';
import { messageOf } from '#shared/problems/refusal';
import { readValue } from '#shared/values/read-json';
import { writeIndentedJson, writeJson } from '#shared/values/write-json';
import { SourceLink } from '../editor/source-link';
import { Button } from '../ui/button';
import { CodeInput, Field, TextInput } from '../ui/field';
import { attempt } from '../ui/toasts';
import { Notice } from '../ui/tone';
import { ViewSwitch } from '../ui/view-switch';
import styles from './activity.module.css';
import { decide, useChat } from './store';

const CHOICES = ['Approve', 'Amend', 'Reject'];

interface Draft {
  readonly call: PendingCall;
  readonly choice: string;
  readonly amended: string;
  readonly note: string;
}

/** A card for each tool call that waits. The decisions go out together, as the server takes them. */
export function Approval({ calls, reason }: NonNullable<MomentView['approval']>): ReactNode {
  const [drafts, setDrafts] = useState<readonly Draft[]>(() =>
    calls.map((call) => ({ call, choice: 'Approve', amended: legibleArguments(call), note: '' })),
  );
  const isBusy = useChat(({ running }) => running > 0);
  const isAlone = calls.length === 1;
  const suffix = isAlone ? '' : ' all';
  const changed = isAlone ? 'Approve as amended' : 'Go on as decided';
  const send = (decided: readonly Draft[]): void => attempt(decide(reviewOf(decided)));
  return (
    <Notice
      tone="warning"
      title={reason}
      actions={
        <>
          <Button variant="primary" disabled={isBusy || drafts.some(faultOf)} onClick={() => send(drafts)}>
            {drafts.every(({ choice }) => choice === 'Approve') ? `Approve${suffix}` : changed}
          </Button>
          <Button
            disabled={isBusy}
            onClick={() => send(drafts.map((draft) => ({ ...draft, choice: 'Reject' })))}
          >
            Reject{suffix}
          </Button>
        </>
      }
    >
      <div className={styles.calls}>
        {drafts.map((draft, at) => (
          <Card
            key={at}
            draft={draft}
            isAlone={isAlone}
            onChange={(change) => setDrafts(drafts.with(at, { ...draft, ...change }))}
          />
        ))}
      </div>
    </Notice>
  );
}

interface CardProps {
  readonly draft: Draft;
  /** Then the buttons below give its verdict. */
  readonly isAlone: boolean;
  readonly onChange: (change: Partial<Draft>) => void;
}

function Card({ draft, isAlone, onChange }: CardProps): ReactNode {
  const { call, choice, amended, note } = draft;
  return (
    <div className={styles.call} role="group" aria-label={`Call of ${call.name}`}>
      <header>
        <SourceLink source={call.source}>
          <strong>{call.name}</strong>
        </SourceLink>
        {isAlone ? (
          <Button
            variant="quiet"
            icon={Pencil}
            aria-pressed={choice === 'Amend'}
            onClick={() => onChange({ choice: choice === 'Amend' ? 'Approve' : 'Amend' })}
          >
            Amend
          </Button>
        ) : (
          <ViewSwitch
            label="Decision"
            choices={CHOICES}
            current={choice}
            onChange={(chosen) => onChange({ choice: chosen })}
          />
        )}
      </header>
      {choice === 'Amend' ? (
        <Field label="Arguments" hint={faultOf(draft)}>
          {(control) => (
            <CodeInput
              {...control}
              rows={Math.min(8, amended.split('\n').length)}
              value={amended}
              onChange={(text) => onChange({ amended: text })}
            />
          )}
        </Field>
      ) : (
        <pre>{legibleArguments(call)}</pre>
      )}
      <TextInput
        aria-label="Note"
        placeholder="A note, such as why you reject it"
        value={note}
        onChange={(text) => onChange({ note: text })}
      />
    </div>
  );
}

function legibleArguments(call: PendingCall): string {
  const { value, fault } = readValue(call.arguments);
  return fault ? call.arguments : writeIndentedJson(value).trim();
}

function faultOf({ choice, amended }: Draft): string | undefined {
  try {
    if (choice === 'Amend') readArguments(amended);
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

/** The server takes mixed verdicts only under an approval of the whole. */
function reviewOf(drafts: readonly Draft[]): Review {
  const decisions = drafts.map(({ call, choice, amended, note }): [string, ToolDecision] => [
    call.id,
    {
      verdict: choice === 'Reject' ? 'REJECTED' : 'APPROVED',
      note: note.trim() || undefined,
      amendedArguments: choice === 'Amend' ? writeJson(readArguments(amended)) : undefined,
    },
  ]);
  const verdict = drafts.every(({ choice }) => choice === 'Reject') ? 'REJECTED' : 'APPROVED';
  const own = decisions.filter(
    ([, each]) => each.verdict !== verdict || (each.note ?? each.amendedArguments),
  );
  return { verdict, toolDecisions: own.length > 0 ? Object.fromEntries(own) : undefined };
}
