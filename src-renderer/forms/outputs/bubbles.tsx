import type { ReactNode } from 'react';
import type { OutputItem } from '#shared/documents/outputs';
import { inside } from '#shared/problems/source';
import {
  AddButton,
  CardList,
  ChoiceField,
  listAt,
  MapField,
  NumberField,
  SchemaFields,
  Shaped,
  textAt,
  TextField,
  useForm,
  useSchema,
  useValue,
  type FormProps,
} from '../kit';
import styles from './outputs.module.css';

const TYPES: Readonly<Record<OutputItem['type'], string>> = {
  text: 'Text',
  image: 'Image',
  applicationLink: 'Link',
  button: 'Button',
  inputField: 'Input field',
  quickReply: 'Quick reply',
  agentFace: "Agent's face",
  other: 'Other data',
};

function newItem(type: string): object {
  return type === 'text' ? { type, text: '' } : { type };
}

export function newBubble(): object {
  return { valueAlternatives: [newItem('text')] };
}

/** Most bubbles have one alternative, which then stands in the bubble's own card. */
export function Bubbles({ source }: FormProps): ReactNode {
  return (
    <CardList
      source={source}
      label="The bot says"
      noun="bubble"
      create={newBubble}
      heading={(bubble, written) =>
        listAt(written, 'valueAlternatives').length === 1 ? (
          <ItemHeading source={inside(bubble, 'valueAlternatives', 0)} />
        ) : (
          <span className={styles.title}>One of these, drawn at random</span>
        )
      }
    >
      {(bubble) => <Alternatives source={inside(bubble, 'valueAlternatives')} />}
    </CardList>
  );
}

function Alternatives({ source }: FormProps): ReactNode {
  const form = useForm();
  const items = listAt(useValue(source));
  const create = (): object => newItem(textAt(items.at(-1), 'type') || 'text');

  function addSecond(value: unknown): void {
    form.edit([{ kind: 'insert', source: inside(source, 1), value }]);
    form.reveal(inside(source, 1, 'text'));
  }

  if (items.length === 1) {
    return (
      <>
        <ItemFields source={inside(source, 0)} />
        <div className={styles.alternative}>
          <AddButton noun="alternative" create={create} onAdd={addSecond} />
        </div>
      </>
    );
  }
  return (
    <CardList
      source={source}
      label="Alternatives"
      noun="alternative"
      isBare
      create={create}
      heading={(item) => <ItemHeading source={item} />}
    >
      {(item) => <ItemFields source={item} />}
    </CardList>
  );
}

function ItemHeading({ source }: FormProps): ReactNode {
  const hasDelay = useSchema(source).keys.includes('delay');
  return (
    <div className={styles.pair}>
      <ChoiceField source={inside(source, 'type')} titles={TYPES} isBare />
      {hasDelay && (
        <NumberField
          source={inside(source, 'delay')}
          label="Delay in milliseconds"
          placeholder="Delay in ms"
          isBare
        />
      )}
    </div>
  );
}

/** About as many as the text takes in a narrow editor. */
function rowsFor(text: string): number {
  const rows = text.split('\n').reduce((sum, line) => sum + Math.floor(line.length / 44) + 1, 0);
  return Math.min(Math.max(rows, 2), 12);
}

function ItemFields({ source }: FormProps): ReactNode {
  const item = useValue(source);
  const type = textAt(item, 'type');
  const inHeading = useSchema(source).keys.filter((key) => key === 'type' || key === 'delay');
  if (type === 'other') return <MapField source={source} label="Fields" noun="field" />;
  return (
    <Shaped as="object" source={source} label="Item">
      {type === 'text' && (
        <TextField
          source={inside(source, 'text')}
          placeholder="Such as Hello, {properties.name}!"
          multiline
          rows={rowsFor(textAt(item, 'text'))}
          isBare
        />
      )}
      <SchemaFields source={source} except={type === 'text' ? [...inHeading, 'text'] : inHeading} />
    </Shaped>
  );
}
