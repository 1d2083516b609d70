import { Pencil, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Pause } from '#shared/contract/debugger';
import type { HttpExchange } from '#shared/conversation/http';
import { contextValues } from '#shared/conversation/memory';
import type { MemoryEdit } from '#shared/conversation/stops';
import { toMap, type Value } from '#shared/values/value';
import { call } from '../connection/client';
import { SourceLink } from '../editor/source-link';
import { Button, IconButton } from '../ui/button';
import { Faint, Section } from '../ui/pane';
import { askText } from '../ui/text-dialog';
import { attempt } from '../ui/toasts';
import { Badge, Notice } from '../ui/tone';
import { ValueText, ValueTree } from '../ui/value';
import styles from './debugger.module.css';
import { editContext } from './edit-context';
import { editProperty } from './edit-property';
import { editReply } from './edit-reply';
import { WaitingCall, WaitingPrompt } from './model-stop';

/** Where a paused turn stands, and its memory so far. */
export function PausedTurn({ pause }: { readonly pause: Pause }): ReactNode {
  const { steps, step, stop, conditionError, fields, context, properties } = pause;
  const { input, expressions, actions, context: _context, properties: _properties, ...rest } = fields;
  const others = toMap(rest);
  return (
    <>
      <ol className={styles.steps} aria-label="Steps of the turn">
        {steps.map(({ name, source }, at) => (
          <li key={at} aria-current={at === step ? 'step' : undefined} data-done={at < step}>
            <SourceLink source={source}>{name}</SourceLink>
          </li>
        ))}
      </ol>
      {conditionError !== undefined && (
        <div className={styles.inset}>
          <Notice tone="warning" title="The breakpoint's condition failed">
            {conditionError}
          </Notice>
        </div>
      )}
      {stop.asking && <WaitingPrompt prompt={stop.asking.prompt} />}
      {stop.toolCall && <WaitingCall toolCall={stop.toolCall} />}
      {stop.exchange && <Reply exchange={stop.exchange} />}
      <Section
        title="Properties"
        action={<IconButton icon={Plus} label="Set a property" onClick={() => attempt(editProperty())} />}
      >
        <ul>
          {[...properties].map(([name, { value }]) => (
            <Row key={name} name={name} value={value} onEdit={() => editProperty(name)} />
          ))}
        </ul>
        {properties.size === 0 && <Faint>None so far.</Faint>}
      </Section>
      <Section title="This turn">
        <ul>
          <Row name="input" value={input} onEdit={() => editText('input', input)} />
          <Row name="expressions" value={expressions} onEdit={() => editText('expressions', expressions)} />
          <Row name="actions" value={actions} onEdit={() => editText('actions', actions?.join(', '))} />
          <Row name="context" value={contextValues(context)} onEdit={editContext} />
        </ul>
        {others.size > 0 && <ValueTree label="The rest of the turn" entries={others} />}
      </Section>
    </>
  );
}

function editText(kind: 'input' | 'expressions' | 'actions', text = ''): Promise<void> {
  const toEdit = (typed: string): MemoryEdit =>
    kind === 'actions'
      ? {
          kind,
          actions: typed
            .split(',')
            .map((action) => action.trim())
            .filter(Boolean),
        }
      : { kind, text: typed };
  return askText({
    title: `Change the ${kind}`,
    description: 'What runs from here on sees the change. What has run is not run again.',
    label: kind === 'input' ? 'Text' : 'Separated by commas',
    text,
    onSubmit: (typed) => call('debugger.editMemory', { edit: toEdit(typed) }),
  });
}

interface RowProps {
  readonly name: string;
  readonly value: Value | undefined;
  readonly onEdit: () => Promise<void>;
}

function Row({ name, value, onEdit }: RowProps): ReactNode {
  return (
    <li className={styles.row}>
      <code className={styles.name}>{name}</code>
      <p>
        <ValueText value={value} />
      </p>
      <IconButton icon={Pencil} label={`Change ${name}`} onClick={() => attempt(onEdit())} />
    </li>
  );
}

function Reply({ exchange }: { readonly exchange: HttpExchange }): ReactNode {
  const { request, outcome } = exchange;
  return (
    <Section
      title="Reply"
      action={<Button onClick={() => attempt(editReply(exchange))}>Change the reply</Button>}
    >
      <div className={styles.row}>
        {outcome.kind === 'reply' ? (
          <Badge tone={outcome.status < 400 ? 'success' : 'error'}>{outcome.status}</Badge>
        ) : (
          <Badge tone="error">{outcome.cause}</Badge>
        )}
        <p>
          <code>
            {request.method} {request.url}
          </code>
        </p>
        {outcome.kind === 'reply' && outcome.isEdited && <Badge tone="info">edited</Badge>}
      </div>
      <code className={styles.body}>
        {outcome.kind === 'reply' ? outcome.body.slice(0, 1000) : outcome.message}
      </code>
    </Section>
  );
}
