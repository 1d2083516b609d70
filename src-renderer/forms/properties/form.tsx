import { useMemo, type ReactNode } from 'react';
import { inside } from '#shared/problems/source';
import type { Json } from '#shared/values/read-json';
import { ListDetail, listAt, textAt, textsIn, type FormProps, type RowText } from '../kit';
import { Entry, newEntry } from './entry';

export function PropertiesForm({ source }: FormProps): ReactNode {
  const list = useMemo(() => inside(source, 'setOnActions'), [source]);
  return (
    <ListDetail
      source={list}
      label="Entries"
      noun="entry"
      advice="An entry remembers values when a rule gives an action. Templates then read them as {properties.name}."
      create={newEntry}
      describe={describe}
      detail={(entry) => <Entry source={entry} />}
    />
  );
}

function describe(entry: Json): RowText {
  const names = listAt(entry, 'setProperties').flatMap((instruction) => textAt(instruction, 'name') || []);
  return {
    title: listAt(entry, 'actions').flatMap(textsIn).join(', ') || 'No action',
    detail: `Sets ${names.join(', ') || 'nothing'}`,
  };
}
