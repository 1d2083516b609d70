import { useState, type ReactNode } from 'react';
import type { Properties, Property, Scope } from '#shared/conversation/memory';
import { Refusal } from '#shared/problems/refusal';
import { readValue } from '#shared/values/read-json';
import type { Value } from '#shared/values/value';
import { writeJson } from '#shared/values/write-json';
import { inConversation, propertiesNow, useChat } from '../chat/store';
import { call } from '../connection/client';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { showDialog } from '../ui/dialogs';
import { CodeInput, Field, FieldRow, Select, TextInput } from '../ui/field';
import { attempt } from '../ui/toasts';
import { isPaused, useDebugger } from './store';

const SCOPES: readonly Scope[] = ['step', 'conversation', 'longTerm'];

/** Changes a property in the paused turn, or else after the last one. Without a name, it adds one. */
export async function editProperty(name?: string): Promise<void> {
  const { conversation } = useChat.getState();
  const properties: Properties | undefined =
    useDebugger.getState().pause?.properties ?? (conversation && (await propertiesNow(conversation)));
  const present = name === undefined ? undefined : properties?.get(name);
  await showDialog((close) => <PropertyDialog givenName={name} present={present} onClose={close} />);
}

async function setProperty(name: string, property?: Property): Promise<void> {
  if (isPaused()) await call('debugger.editMemory', { edit: { kind: 'property', name, property } });
  else await inConversation((id) => call('chat.setProperty', { id, name, property }));
}

function readJsonValue(text: string): Value {
  const { value } = readValue(text);
  if (value !== undefined) return value;
  throw new Refusal('invalid', 'This value is not JSON. Write it like 3, true or {"a": 1}, or choose Text.');
}

interface PropertyDialogProps {
  readonly givenName: string | undefined;
  readonly present: Property | undefined;
  readonly onClose: () => void;
}

function PropertyDialog({ givenName, present, onClose }: PropertyDialogProps): ReactNode {
  const value = present ? present.value : '';
  const [name, setName] = useState(givenName ?? '');
  const [form, setForm] = useState(typeof value === 'string' ? 'text' : 'json');
  const [text, setText] = useState(typeof value === 'string' ? value : writeJson(value));
  const [scope, setScope] = useState(SCOPES.find((each) => each === present?.scope) ?? 'conversation');
  return (
    <Dialog
      title={givenName === undefined ? 'Set a property' : `Change ${givenName}`}
      description={
        isPaused() ? 'The paused turn goes on with this value.' : 'It holds from now on. Undo takes it back.'
      }
      submitLabel="Set"
      onSubmit={() => setProperty(name, { value: form === 'text' ? text : readJsonValue(text), scope })}
      onClose={onClose}
      alternatives={
        present && <Button onClick={() => attempt(setProperty(name).then(onClose))}>Remove</Button>
      }
    >
      {givenName === undefined && (
        <Field label="Name">
          {(control) => <TextInput {...control} required value={name} onChange={setName} />}
        </Field>
      )}
      <Field label="Value">
        {(control) => <CodeInput {...control} rows={3} value={text} onChange={setText} />}
      </Field>
      <FieldRow columns="1fr 1fr">
        <Field label="Read as">
          {(control) => (
            <Select {...control} value={form} onChange={setForm}>
              <option value="text">Text</option>
              <option value="json">JSON</option>
            </Select>
          )}
        </Field>
        <Field label="Scope">
          {(control) => (
            <Select {...control} value={scope} onChange={setScope}>
              {SCOPES.map((each) => (
                <option key={each}>{each}</option>
              ))}
            </Select>
          )}
        </Field>
      </FieldRow>
    </Dialog>
  );
}
