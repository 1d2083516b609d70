import { useEffect, useId, useState, type ReactNode } from 'react';
import type { Place } from '#shared/contract/debugger';
import {
  ANY_NAME,
  BREAKPOINT_KINDS,
  type Breakpoint,
  type BreakpointKind,
} from '#shared/conversation/breakpoints';
import { call } from '../connection/client';
import { Dialog } from '../ui/dialog';
import { showDialog } from '../ui/dialogs';
import { Field, Select, TextInput } from '../ui/field';
import { attempt } from '../ui/toasts';
import { breakpointAt } from './store';

const PAUSES: Record<BreakpointKind, string> = {
  step: 'Pauses before the step runs.',
  rule: 'Pauses when the rule fires.',
  dialogue: 'Pauses when the dialogue is chosen, before it stores its variables and answers.',
  call: 'Pauses before the request is built, and again at its reply.',
  model: 'Pauses before the model is asked, so that you can answer in its place. The name * is any model.',
  tool: 'Pauses before a model’s call of the tool runs. The name * is any tool.',
  action: 'Pauses when the action is emitted.',
  property: 'Pauses right after the property is written.',
};
const MOST_SUGGESTED = 50;

export async function addBreakpoint(): Promise<void> {
  await showDialog((close) => <BreakpointDialog onClose={close} />);
}

export async function editBreakpoint(breakpoint: Breakpoint): Promise<void> {
  await showDialog((close) => <BreakpointDialog given={breakpoint} onClose={close} />);
}

/** Asks for the condition of the breakpoint at a place, which it sets if there is none. */
export async function editConditionAt(place: Place): Promise<void> {
  await showDialog((close) => <BreakpointDialog given={breakpointAt(place) ?? place} onClose={close} />);
}

interface BreakpointDialogProps {
  readonly given?: Breakpoint | Place;
  readonly onClose: () => void;
}

function BreakpointDialog({ given, onClose }: BreakpointDialogProps): ReactNode {
  const present = given && 'id' in given ? given : undefined;
  const [kind, setKind] = useState(given?.kind ?? 'rule');
  const [name, setName] = useState(given?.name ?? '');
  const [condition, setCondition] = useState(present?.condition ?? '');
  return (
    <Dialog
      title={given ? `Breakpoint on the ${kind} ${name}` : 'Add a breakpoint'}
      description={PAUSES[kind]}
      submitLabel={present ? 'Save' : 'Add'}
      onSubmit={() =>
        present
          ? call('debugger.changeBreakpoint', { id: present.id, condition })
          : call('debugger.addBreakpoint', { kind, name, source: given?.source, condition })
      }
      onClose={onClose}
    >
      {!given && (
        <>
          <Field label="Kind">
            {(control) => (
              <Select {...control} value={kind} onChange={setKind}>
                {BREAKPOINT_KINDS.map((each) => (
                  <option key={each} value={each}>
                    {each.charAt(0).toUpperCase() + each.slice(1)}
                  </option>
                ))}
              </Select>
            )}
          </Field>
          <NameField kind={kind} value={name} onChange={setName} />
        </>
      )}
      <Field label="Condition" hint="As in {#if …}. Leave it empty to pause every time.">
        {(control) => (
          <TextInput
            {...control}
            placeholder="properties.city == 'Vienna'"
            value={condition}
            onChange={setCondition}
          />
        )}
      </Field>
    </Dialog>
  );
}

interface NameFieldProps {
  readonly kind: BreakpointKind;
  readonly value: string;
  readonly onChange: (name: string) => void;
}

function NameField({ kind, value, onChange }: NameFieldProps): ReactNode {
  const list = useId();
  const [names, setNames] = useState<readonly string[]>([]);
  useEffect(() => attempt(call('debugger.names', { kind }).then(setNames)), [kind]);
  const suggested = names.filter((name) => name.toLowerCase().includes(value.trim().toLowerCase()));
  const isUnknown = !['', ANY_NAME].includes(value.trim()) && suggested.length === 0;
  return (
    <Field label="Name" hint={isUnknown ? `No file names this ${kind}. Check the spelling.` : undefined}>
      {(control) => (
        <>
          <TextInput {...control} required list={list} value={value} onChange={onChange} />
          <datalist id={list}>
            {suggested.slice(0, MOST_SUGGESTED).map((name) => (
              <option key={name} value={name} />
            ))}
          </datalist>
        </>
      )}
    </Field>
  );
}
