import { useMemo, type ReactNode } from 'react';
import { PROVIDERS } from '#shared/documents/providers';
import { inside } from '#shared/problems/source';
import type { Json } from '#shared/values/read-json';
import { freeName, ListDetail, listAt, textAt, useForm, type FormProps, type RowText } from '../kit';
import { TaskFields } from './task-fields';

export function LlmForm({ source }: FormProps): ReactNode {
  const form = useForm();
  const list = useMemo(() => inside(source, 'tasks'), [source]);

  function newTask(): object {
    const taken = listAt(form.get(list)).map((task) => textAt(task, 'id'));
    return {
      id: freeName('answer', taken),
      actions: [],
      type: 'openai',
      parameters: { modelName: 'gpt-4o-mini', addToOutput: 'true' },
      // The server's default would hand every HTTP call of the agent to the model.
      enableHttpCallTools: false,
    };
  }

  return (
    <ListDetail
      source={list}
      noun="task"
      advice="A task asks a language model when a rule gives an action. A mock can answer it, so you need no key yet."
      create={newTask}
      describe={describe}
      detail={(task) => <TaskFields source={task} />}
    />
  );
}

function describe(task: Json): RowText {
  const type = textAt(task, 'type');
  const model = textAt(task, 'parameters', PROVIDERS.get(type)?.model ?? 'modelName');
  return { title: textAt(task, 'id') || 'Unnamed', detail: [type, model].filter(Boolean).join(' · ') };
}
