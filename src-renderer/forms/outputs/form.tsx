import { useMemo, type ReactNode } from 'react';
import { inside } from '#shared/problems/source';
import type { Json } from '#shared/values/read-json';
import {
  CardList,
  Columns,
  labelOf,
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
  const items = listAt(entry, 'outputs').map((bubble) => listAt(bubble, 'valueAlternatives')[0]);
  const texts = items.flatMap((item) => textAt(item, 'text') || []);
  const said = texts.length > 0 ? texts : items.map((item) => labelOf(textAt(item, 'type')));
  const offered = listAt(entry, 'quickReplies').map((reply) => textAt(reply, 'value'));
  return {
    title: (textAt(entry, 'action') || 'No action') + (times > 0 ? ` (time ${times + 1})` : ''),
    detail: [...said, ...offered].join(' · '),
  };
}

function EntryFields({ source }: FormProps): ReactNode {
  return (
    <div className={styles.entry}>
      <div className={styles.fields}>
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
              <TextField
                source={inside(reply, 'value')}
                label="Button text"
                placeholder="Button text"
                isBare
              />
              <TextField source={inside(reply, 'expressions')} placeholder="Expressions" isBare />
            </div>
          )}
        />
        <UnknownFields source={source} />
      </div>
      <div className={styles.preview}>
        <ChatPreview source={source} />
      </div>
    </div>
  );
}
