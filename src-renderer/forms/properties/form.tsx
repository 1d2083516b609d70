import { useMemo, type ReactNode } from 'react';
import { inside } from '#shared/problems/source';
import type { Json } from '#shared/values/read-json';
import {
  ChipsField,
  ListDetail,
  listAt,
  textAt,
  textsIn,
  UnknownFields,
  type FormProps,
  type RowText,
} from '../kit';
import { Instructions, newInstruction } from './instructions';

export function PropertiesForm({ source }: FormProps): ReactNode {
  const list = useMemo(() => inside(source, 'setOnActions'), [source]);
  return (
    <ListDetail
      source={list}
      label="Entries"
      noun="entry"
      advice="An entry remembers values when a rule gives an action. Templates then read them as {properties.name}."
      create={() => ({ actions: [], setProperties: [newInstruction()] })}
      describe={describe}
      detail={(entry) => (
        <>
          <ChipsField source={inside(entry, 'actions')} label="On the actions" />
          <Instructions source={inside(entry, 'setProperties')} label="Set these properties" runs="in-step" />
          <UnknownFields source={entry} />
        </>
      )}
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
