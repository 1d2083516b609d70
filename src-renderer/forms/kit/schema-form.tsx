// Forms that follow from a schema alone.
import { useState, type ReactNode } from 'react';
import { isRecord } from '#shared/documents/fields';
import { spellingsOf } from '#shared/json-text/json-tree';
import { inside } from '#shared/problems/source';
import type { Json } from '#shared/values/read-json';
import { CardList } from './card-list';
import { ChipsField } from './chips-field';
import { ChoiceField, NumberField, SwitchField, TextField } from './fields';
import { useForm, useSchema, useValue, type FormProps } from './form';
import { JsonField, Shaped } from './json-field';
import { Fold, Hint, Page, type FieldProps } from './labelled';
import { ListDetail } from './list-detail';
import { MapField } from './map-field';
import type { RowText } from './row-list';
import { schemaAt } from './schema';
import { textsIn } from './values';

/** The field that suits a place, whatever the schema wants there. */
export function SchemaField(field: FieldProps): ReactNode {
  const { source } = field;
  const value = useValue(source);
  const { shape, label, help, options, isDeprecated } = useSchema(source);
  const item = useSchema(inside(source, 0));
  if (isDeprecated && value === undefined) return null;
  switch (shape) {
    case 'text':
      return options.join() === 'true,false' ? <SwitchField {...field} asText /> : <TextField {...field} />;
    case 'number':
      return <NumberField {...field} />;
    case 'switch':
      return <SwitchField {...field} />;
    case 'choice':
      return <ChoiceField {...field} />;
    case 'map':
      return <MapField {...field} />;
    case 'object':
      return (
        <Fold source={source} title={field.label ?? label} help={help} startsOpen={value !== undefined}>
          <SchemaFields source={source} />
        </Fold>
      );
    case 'list':
      if (item.shape === 'object' || item.shape === 'map') {
        return (
          <CardList {...field} noun={nounOf(label)} create={() => ({})}>
            {(each) => <SchemaFields source={each} />}
          </CardList>
        );
      }
      return item.shape === 'any' || item.shape === 'list' ? (
        <JsonField {...field} />
      ) : (
        <ChipsField {...field} />
      );
    case 'any':
      return <JsonField {...field} />;
  }
}

interface SchemaFieldsProps extends FormProps {
  /** Fields that the caller shows in its own way. */
  readonly except?: readonly string[];
}

/** Every field of an object, and then those that the schema does not know. */
export function SchemaFields({ source, except = [] }: SchemaFieldsProps): ReactNode {
  const { shape, keys } = useSchema(source);
  if (shape !== 'object') return <MapField source={source} />;
  return (
    <Shaped as="object" source={source}>
      {keys.map((key) => !except.includes(key) && <SchemaField key={key} source={inside(source, key)} />)}
      <UnknownFields source={source} except={except} />
    </Shaped>
  );
}

/** What is written in an object but is not in its schema, so that it can be seen and taken out. */
export function UnknownFields({ source, except = [] }: SchemaFieldsProps): ReactNode {
  const value = useValue(source);
  const known = [...useSchema(source).keys, ...except].flatMap(spellingsOf);
  const unknown = isRecord(value) ? Object.keys(value).filter((key) => !known.includes(key)) : [];
  if (unknown.length === 0) return null;
  return (
    <Fold source={source} keys={unknown} title={`Unknown fields (${unknown.length})`}>
      <Hint>Botbench keeps these and does not read them. Empty one to remove it.</Hint>
      {unknown.map((key) => (
        <JsonField key={key} source={inside(source, key)} label={key} />
      ))}
    </Fold>
  );
}

/** A form for a whole file. If it is mainly one list of objects, that list gets the room. */
export function SchemaForm({ source }: FormProps): ReactNode {
  const { document } = useForm();
  const { keys } = useSchema(source);
  const lists = keys.filter(
    (key) => schemaAt(inside(source, key, 0), document.read().value).shape === 'object',
  );
  const [key] = lists;
  if (key !== undefined && lists.length === 1)
    return <MainList source={source} name={key} hasSettings={keys.length > 1} />;
  return (
    <Page>
      <SchemaFields source={source} />
    </Page>
  );
}

function MainList({
  source,
  name,
  hasSettings,
}: FormProps & { readonly name: string; readonly hasSettings: boolean }): ReactNode {
  const [list] = useState(() => inside(source, name));
  const { label, help } = useSchema(list);
  const noun = nounOf(label);
  return (
    <ListDetail
      source={list}
      noun={noun}
      advice={`Add one to begin. ${help ?? ''}`}
      create={() => ({})}
      describe={(item) => summarise(item, noun)}
      detail={(item) => <SchemaFields source={item} />}
      settings={hasSettings && <SchemaFields source={source} except={[name]} />}
    />
  );
}

const TITLE_KEYS = ['name', 'id', 'url', 'action', 'actions'];

function summarise(item: Json, noun: string): RowText {
  const fields = isRecord(item) ? item : {};
  const key = [...TITLE_KEYS, ...Object.keys(fields)].find((name) => fields[name]);
  const others = Object.entries(fields).flatMap(([name, value]) => (name === key ? [] : textsIn(value)));
  return {
    title: textsIn(fields[key ?? '']).join(', ') || `Empty ${noun}`,
    detail: others.slice(0, 4).join(' · '),
  };
}

/** "Capabilities" holds a "capability". */
function nounOf(label: string): string {
  return label
    .replace(/^[A-Z](?=[a-z])/, (initial) => initial.toLowerCase())
    .replace(/ies$/, 'y')
    .replace(/s$/, '');
}
