import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Variable } from '#shared/dialogues/dialogue-file';
import { messageOf } from '#shared/problems/refusal';
import { inside, type Source } from '#shared/problems/source';
import { Marks } from '../../marks/marks';
import { IconButton } from '../../ui/button';
import { notify } from '../../ui/toasts';
import {
  AddButton,
  CardList,
  ChipsField,
  ChoiceField,
  Columns,
  freeName,
  Heading,
  KeyInput,
  NumberField,
  Page,
  placeOf,
  Shaped,
  Shorthand,
  textAt,
  TextField,
  useForm,
  useValue,
  valueAt,
  type FormProps,
} from '../kit';
import styles from './dialogues.module.css';
import { renameVariable } from './renaming';
import { keysAt } from './written';

/** The one field that a type has beside `expires`, with what it starts as if it is required. */
const OWN_FIELDS: Record<
  Variable['type'],
  { key: string; label: string; example: string; isRequired?: true } | undefined
> = {
  number: { key: 'range', label: 'Range', example: '>=0 <=120' },
  word: undefined,
  text: undefined,
  date: undefined,
  time: undefined,
  enumeration: { key: 'values', label: 'Values', example: 'small, large', isRequired: true },
  collection: { key: 'values', label: 'Values', example: 'ham, olives', isRequired: true },
  entity: { key: 'entity', label: 'Entity', example: 'food', isRequired: true },
  location: { key: 'components', label: 'Search in', example: 'country:DE' },
};

function ownFieldOf(type: string): (typeof OWN_FIELDS)[Variable['type']] {
  return Object.hasOwn(OWN_FIELDS, type) ? OWN_FIELDS[type as Variable['type']] : undefined;
}

export function Variables({ source: root }: FormProps): ReactNode {
  const form = useForm();
  const source = inside(root, 'variables');
  const variables = useValue(source);
  const names = keysAt(variables);

  function add(value: unknown): void {
    const place = inside(source, freeName('variable', names));
    form.set(place, value);
    form.reveal(place);
  }

  return (
    <Page>
      <Heading title="Variables">
        In a phrasing, $name$ takes a value from the message. In an answer, it gives the value back.
      </Heading>
      <Shaped as="object" source={source}>
        {names.map((name, index) => (
          <VariableCard key={index} source={inside(source, name)} name={name} />
        ))}
        <div>
          <AddButton noun="variable" create={() => ({ type: 'word' })} onAdd={add} />
        </div>
      </Shaped>
      {(names.some((name) => textAt(variables, name, 'type') === 'location') ||
        form.get(inside(root, 'geocoder'))) && (
        <Columns>
          <TextField source={inside(root, 'geocoder', 'url')} label="Geocoder URL" />
          <TextField source={inside(root, 'geocoder', 'secret')} label="Secret with its key" />
        </Columns>
      )}
    </Page>
  );
}

function VariableCard({ source, name }: { readonly source: Source; readonly name: string }): ReactNode {
  const form = useForm();
  const variable = useValue(source);
  const own = ownFieldOf(textAt(variable, 'type'));
  const hasList = Array.isArray(valueAt(variable, 'values'));

  function rename(to: string): void {
    try {
      form.edit(renameVariable(source.file, form.document.read().value, name, to.trim()));
    } catch (error) {
      notify('error', messageOf(error));
    }
  }

  function choose(type: string): void {
    const next = ownFieldOf(type);
    const changes = own?.key !== next?.key;
    form.edit([
      { kind: 'set', source: inside(source, 'type'), value: type },
      ...(changes && own ? [{ kind: 'remove' as const, source: inside(source, own.key) }] : []),
      ...(changes && next?.isRequired
        ? [{ kind: 'set' as const, source: inside(source, next.key), value: '' }]
        : []),
    ]);
  }

  return (
    <div className={styles.card} role="group" aria-label={`Variable ${name}`} {...placeOf(source)}>
      <div className={styles.line}>
        <KeyInput label={`Name of ${name}`} name={name} onCommit={rename} />
        <ChoiceField source={inside(source, 'type')} label={`Type of ${name}`} isBare onChoose={choose} />
        <Marks source={source} />
        <IconButton icon={X} label={`Remove ${name}`} onClick={() => form.set(source, undefined)} />
      </div>
      <Columns>
        {own && !hasList && (
          <TextField
            source={inside(source, own.key)}
            label={own.label}
            placeholder={`Such as ${own.example}`}
          />
        )}
        <Shorthand source={inside(source, 'expires')} main="seconds">
          <NumberField
            source={inside(source, 'expires', 'seconds')}
            label="Expires after seconds"
            placeholder="Never"
          />
          <NumberField
            source={inside(source, 'expires', 'turns')}
            label="Expires after turns"
            placeholder="Never"
          />
        </Shorthand>
      </Columns>
      {hasList && (
        <CardList
          source={inside(source, 'values')}
          noun="value"
          create={() => ''}
          heading={(value) => (
            <Shorthand source={value} main="value">
              <Columns>
                <TextField source={inside(value, 'value')} label="Value" isBare />
                <ChipsField
                  source={inside(value, 'synonyms')}
                  label="Synonyms"
                  placeholder="Synonyms…"
                  mayBeSingle
                  isBare
                />
              </Columns>
            </Shorthand>
          )}
        />
      )}
    </div>
  );
}
