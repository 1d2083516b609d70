// The editor of property instructions, for property files and HTTP calls.
import { useState, type ReactNode } from 'react';
import type { Edit } from '#shared/json-text/edit';
import { inside } from '#shared/problems/source';
import { Select } from '../../ui/field';
import {
  CardList,
  ChoiceField,
  Columns,
  Fold,
  JsonField,
  Labelled,
  NumberField,
  SchemaField,
  Shaped,
  SwitchField,
  TextField,
  UnknownFields,
  useForm,
  useValue,
  valueAt,
  type FieldProps,
  type FormProps,
} from '../kit';

interface ValueKind {
  readonly title: string;
  /** For a control that cannot show that there is no value yet. */
  readonly initial?: unknown;
  readonly Field: (props: FieldProps) => ReactNode;
}

/** Of several that are written, the first listed here wins on the server. */
const KINDS = {
  fromObjectPath: {
    title: 'Copy from a path',
    Field: (field) => <TextField {...field} placeholder="Such as memory.current.input" />,
  },
  valueBoolean: { title: 'True or false', initial: true, Field: SwitchField },
  valueFloat: { title: 'Decimal number', Field: NumberField },
  valueInt: { title: 'Whole number', Field: NumberField },
  valueList: { title: 'List', initial: [], Field: JsonField },
  valueObject: { title: 'Object', initial: {}, Field: JsonField },
  valueString: {
    title: 'Text or template',
    Field: (field) => <TextField {...field} placeholder="Such as {memory.current.input}" />,
  },
} as const satisfies Record<string, ValueKind>;

type KindName = keyof typeof KINDS;
const BY_PRECEDENCE = Object.keys(KINDS) as KindName[];
const TEXT_KINDS: readonly KindName[] = ['valueString', 'fromObjectPath'];

/** What has an effect where the instruction runs. Anything else shows only if it is written. */
const OFFERS = {
  'in-step': {
    kinds: [...TEXT_KINDS, 'valueInt', 'valueFloat', 'valueBoolean', 'valueList', 'valueObject'],
    options: ['override', 'toObjectPath'],
  },
  'before-call': { kinds: TEXT_KINDS, options: ['convertToObject'] },
  'after-call': { kinds: TEXT_KINDS, options: ['convertToObject', 'httpCodeValidator'] },
} as const;

const OPTIONS = {
  override: 'Replace a value that is already set',
  toObjectPath: 'Copy into this path instead',
  convertToObject: 'Read JSON text as an object',
  httpCodeValidator: 'Only on some statuses',
  runOnValidationError: 'Run on validation error',
  visibility: 'Visibility',
};

const SCOPES = {
  step: 'This turn',
  conversation: 'This conversation',
  longTerm: 'This user, for good',
  secret: 'Secret, in the vault',
};

interface Where {
  readonly runs: keyof typeof OFFERS;
}

export function newInstruction(): object {
  return { name: '' };
}

export function Instructions({ runs, ...field }: FieldProps & Where): ReactNode {
  return (
    <CardList
      {...field}
      noun="property"
      create={newInstruction}
      heading={(source) => (
        <TextField
          source={inside(source, 'name')}
          label="Property name"
          placeholder="Name, such as city"
          isBare
        />
      )}
    >
      {(source) => (
        <Shaped as="object" source={source} label="Instruction">
          <Instruction source={source} runs={runs} />
        </Shaped>
      )}
    </CardList>
  );
}

function Instruction({ source, runs }: FormProps & Where): ReactNode {
  const form = useForm();
  const instruction = useValue(source);
  // The server exports every field, the unused ones empty.
  const isWritten = (key: string): boolean => (valueAt(instruction, key) ?? '') !== '';
  const written = BY_PRECEDENCE.filter(isWritten);
  // An emptied field leaves the file, and must not take its control with it.
  const [kind, setKind] = useState<KindName>(written[0] ?? 'valueString');
  if (written[0] && written[0] !== kind) setKind(written[0]);
  const offer = OFFERS[runs];
  const options = Object.entries(OPTIONS).filter(
    ([key]) => offer.options.some((name) => name === key) || isWritten(key),
  );
  const isFolded = ([key]: readonly string[]): boolean => key !== 'override' || runs !== 'in-step';
  const option = ([key, label]: [string, string]): ReactNode => (
    <SchemaField key={key} source={inside(source, key)} label={label} />
  );

  function choose(next: KindName): void {
    const { initial }: ValueKind = KINDS[next];
    const removals = BY_PRECEDENCE.filter((key) => key !== next).map((key): Edit => ({
      kind: 'remove',
      source: inside(source, key),
    }));
    const value = isWritten(next) ? undefined : initial;
    form.edit(
      value === undefined ? removals : [...removals, { kind: 'set', source: inside(source, next), value }],
    );
    setKind(next);
  }

  return (
    <>
      <Columns>
        <Labelled source={inside(source, 'kind')} label="Kind of value">
          {(control) => (
            <Select {...control} value={kind} onChange={choose}>
              {[...new Set<KindName>([...offer.kinds, kind])].map((name) => (
                <option key={name} value={name}>
                  {KINDS[name].title}
                </option>
              ))}
            </Select>
          )}
        </Labelled>
        <ChoiceField source={inside(source, 'scope')} label="Scope" titles={SCOPES} />
      </Columns>
      {[kind, ...written.slice(1)].map((name) => {
        const { title, Field }: ValueKind = KINDS[name];
        return (
          <Field
            key={name}
            source={inside(source, name)}
            label={name === kind ? 'Value' : `${title} (overruled)`}
          />
        );
      })}
      {options.filter((each) => !isFolded(each)).map(option)}
      <Fold source={source} keys={options.filter(isFolded).map(([key]) => key)} title="More">
        {options.filter(isFolded).map(option)}
      </Fold>
      <UnknownFields source={source} />
    </>
  );
}
