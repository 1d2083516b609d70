import { useMemo, type ReactNode } from 'react';
import { inside } from '#shared/problems/source';
import type { Json } from '#shared/values/read-json';
import {
  CardList,
  Columns,
  ListDetail,
  listAt,
  NumberField,
  SchemaFields,
  textAt,
  TextField,
  UnknownFields,
  type FormProps,
  type RowText,
} from '../kit';
import { Bubbles, newBubble } from './bubbles';
import { ChatPreview } from './chat-preview';
import styles from './outputs.module.css';

export function OutputsForm({ source }: FormProps): ReactNode {
  const list = useMemo(() => inside(source, 'outputSet'), [source]);
  return (
    <ListDetail
      source={list}
      label="Outputs"
      noun="output"
      advice="An output is what the bot says when a rule gives an action. Add one for CONVERSATION_START to greet the user."
      create={() => ({ action: '', outputs: [newBubble()] })}
      describe={describe}
      detail={(entry) => <EntryFields source={entry} />}
      settings={
        <>
          <TextField source={inside(source, 'lang')} label="Language" placeholder="Any language" />
          <SchemaFields source={source} except={['lang', 'outputSet']} />
        </>
      }
    />
  );
}

function describe(entry: Json): RowText {
  const times = Number(textAt(entry, 'timesOccurred'));
  const said = listAt(entry, 'outputs').map((bubble) => {
    const [first] = listAt(bubble, 'valueAlternatives');
    return textAt(first, 'text') || `[${textAt(first, 'type') || 'empty'}]`;
  });
  return {
    title: (textAt(entry, 'action') || 'No action') + (times > 0 ? ` (time ${times + 1})` : ''),
    detail: said.join(' · '),
  };
}

function EntryFields({ source }: FormProps): ReactNode {
  return (
    <>
      <Columns>
        <TextField source={inside(source, 'action')} label="On the action" placeholder="Such as greet" />
        <NumberField source={inside(source, 'timesOccurred')} label="Times it occurred before" />
      </Columns>
      <Bubbles source={inside(source, 'outputs')} />
      <CardList
        source={inside(source, 'quickReplies')}
        noun="quick reply"
        create={() => ({ value: '' })}
        heading={(reply) => (
          <div className={styles.pair}>
            <TextField source={inside(reply, 'value')} label="Button text" placeholder="Button text" isBare />
            <TextField source={inside(reply, 'expressions')} placeholder="Expressions" isBare />
          </div>
        )}
      />
      <UnknownFields source={source} />
      <ChatPreview source={source} />
    </>
  );
}
