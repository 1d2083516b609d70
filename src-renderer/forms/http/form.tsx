import { useMemo, type ReactNode } from 'react';
import { inside } from '#shared/problems/source';
import type { Json } from '#shared/values/read-json';
import {
  freeName,
  ListDetail,
  listAt,
  SchemaFields,
  textAt,
  useForm,
  type FormProps,
  type RowText,
} from '../kit';
import { CallFields } from './call-fields';

export function HttpForm({ source }: FormProps): ReactNode {
  const form = useForm();
  const list = useMemo(() => inside(source, 'httpCalls'), [source]);

  function newCall(): object {
    const taken = (key: string): string[] => listAt(form.get(list)).map((call) => textAt(call, key));
    return {
      name: freeName('call', taken('name')),
      actions: [],
      saveResponse: true,
      responseObjectName: freeName('reply', taken('responseObjectName')),
      request: { method: 'GET', path: '' },
    };
  }

  return (
    <ListDetail
      source={list}
      label="Calls"
      noun="call"
      advice="A call asks a web service when a rule gives an action. A mock can answer it, so you need no service yet."
      create={newCall}
      describe={describe}
      detail={(call) => <CallFields source={call} />}
      settings={<SchemaFields source={source} except={['httpCalls']} />}
    />
  );
}

function describe(call: Json): RowText {
  const method = textAt(call, 'request', 'method').toUpperCase() || 'GET';
  return { title: textAt(call, 'name') || 'Unnamed', detail: `${method} ${textAt(call, 'request', 'path')}` };
}
