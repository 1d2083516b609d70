import { Copy, Power } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ConversationSummary } from '#shared/contract/chat';
import type { ServingView } from '#shared/contract/serving';
import { count } from '#shared/wording';
import { useChat } from '../chat/store';
import { usePreferences } from '../connection/preferences';
import { SourceLink } from '../editor/source-link';
import { showPanel } from '../panel/store';
import { Button, IconButton } from '../ui/button';
import { Field, FieldRow, TextInput } from '../ui/field';
import { Faint, Scroller } from '../ui/pane';
import { Tick } from '../ui/tick';
import { attempt, notify } from '../ui/toasts';
import { Badge } from '../ui/tone';
import { formatClock } from '../ui/wording';
import { apiPort, openArrival, toggleApi, useApi } from './api-store';
import styles from './servers.module.css';

export function ApiMark(): ReactNode {
  return useApi(({ serving }) => serving !== undefined) && <Badge tone="success">on</Badge>;
}

export function LocalApi(): ReactNode {
  const { serving, arrivals, follows } = useApi();
  return (
    <Scroller>
      <form
        className={styles.api}
        onSubmit={(event) => {
          event.preventDefault();
          attempt(toggleApi());
        }}
      >
        {serving ? <Addresses {...serving} /> : <Settings />}
        <Button type="submit" variant={serving ? 'plain' : 'primary'} icon={Power}>
          {serving ? 'Switch off' : 'Switch on'}
        </Button>
      </form>
      {(serving !== undefined || arrivals.length > 0) && (
        <div className={styles.heading}>
          <h3>Conversations through the API</h3>
          <Tick checked={follows} onChange={(isOn) => useApi.setState({ follows: isOn })}>
            Follow new ones in the chat
          </Tick>
        </div>
      )}
      <ul className={styles.arrivals} aria-label="Conversations through the API">
        {arrivals.map((arrival) => (
          <Arrival key={arrival.id} {...arrival} />
        ))}
      </ul>
      {arrivals.length === 0 && (
        <p className={styles.advice}>
          {serving ? (
            <>
              None yet. Start one: <Copyable label="the command" text={startCommand(serving)} />
            </>
          ) : (
            'Serves EDDI’s REST API for this project, on this machine only, so that a front end or script can talk to your files as you edit them. Its conversations appear here as they happen.'
          )}
        </p>
      )}
    </Scroller>
  );
}

function startCommand({ url, agents: [first] }: ServingView): string {
  return `curl -i -X POST ${url}/agents/${first?.id ?? 'AGENT'}/start`;
}

function Settings(): ReactNode {
  const port = usePreferences(() => apiPort.get());
  const origin = useApi((state) => state.origin);
  return (
    <FieldRow columns="90px minmax(0, 260px)">
      <Field label="Port">
        {(control) => (
          <TextInput
            {...control}
            required
            inputMode="numeric"
            value={port}
            onChange={(text) => apiPort.set(text)}
          />
        )}
      </Field>
      <Field label="Origin of a front end (optional)">
        {(control) => (
          <TextInput
            {...control}
            placeholder="http://localhost:3000"
            value={origin}
            onChange={(text) => useApi.setState({ origin: text })}
          />
        )}
      </Field>
    </FieldRow>
  );
}

function Addresses({ url, agents }: ServingView): ReactNode {
  return (
    <dl className={styles.addresses}>
      <dt>URL</dt>
      <dd>
        <Copyable label="the URL" text={url} />
      </dd>
      {agents.flatMap(({ file, title, id }) => [
        <dt key={file}>
          <SourceLink source={{ file, path: [] }}>{title}</SourceLink>
        </dt>,
        <dd key={id}>
          <Copyable label={`the id of ${title}`} text={id} />
        </dd>,
      ])}
    </dl>
  );
}

function Copyable({ label, text }: { readonly label: string; readonly text: string }): ReactNode {
  const copy = (): Promise<void> =>
    navigator.clipboard.writeText(text).then(() => notify('success', `Copied ${label}.`));
  return (
    <span className={styles.copyable}>
      <code>{text}</code>
      <IconButton icon={Copy} label={`Copy ${label}`} onClick={() => attempt(copy())} />
    </span>
  );
}

function Arrival({ id, title, userId, length, state, updatedAt }: ConversationSummary): ReactNode {
  const isOpen = useChat(({ conversation }) => conversation?.id === id);
  const inspect = (): Promise<void> => openArrival(id).then(() => showPanel('inspector'));
  return (
    <li>
      <button type="button" className={styles.line} aria-current={isOpen} onClick={() => attempt(inspect())}>
        <Faint>{formatClock(updatedAt)}</Faint>{' '}
        <span className={styles.rest}>
          {title || 'Only the greeting so far'} <Faint>{userId}</Faint>
        </span>{' '}
        {state !== 'READY' && <Badge tone={state === 'ERROR' ? 'error' : undefined}>{state}</Badge>}{' '}
        <Faint>{count(length, 'turn')}</Faint>
      </button>
    </li>
  );
}
