// The provider of a task, cascade step or judge, with just the parameters that this provider reads.
import type { ReactNode } from 'react';
import { isRecord } from '#shared/documents/fields';
import { PROVIDERS, TASK_PARAMETERS, type Parameter } from '#shared/documents/providers';
import { inside } from '#shared/problems/source';
import {
  ChoiceField,
  Columns,
  Fold,
  Hint,
  Shaped,
  textAt,
  useForm,
  useValue,
  valueAt,
  type FormProps,
} from '../kit';
import { ParameterField } from './parameter-field';
import { providerChange } from './provider-change';

const TITLES = Object.fromEntries([...PROVIDERS].map(([type, { title }]) => [type, title]));

const AS_THE_TASK = 'As the task';

const UNREAD: Parameter = { holds: 'text', description: 'The provider ignores this parameter.' };

const RARE_TEXTS = ['responseFormat', 'modelID', 'publisher', 'configProfile'];

const LABELS: Partial<Record<string, string>> = {
  maxTokens: 'Most tokens',
  maxOutputTokens: 'Most tokens',
  maxNewTokens: 'Most tokens',
  topP: 'Top P',
  topK: 'Top K',
  timeout: 'Timeout in ms',
  modelID: 'modelID',
};

interface ModelProps extends FormProps {
  /** The provider that applies if this names none. */
  readonly inherited?: string;
  /** The caller shows the parameters that belong to the task rather than to its provider. */
  readonly isTask?: boolean;
}

export function ModelFields({ source, inherited, isTask }: ModelProps): ReactNode {
  const form = useForm();
  const model = useValue(source);
  const place = inside(source, 'parameters');
  const written = valueAt(model, 'parameters');
  const type = textAt(model, 'type') || inherited;
  const provider = PROVIDERS.get(type ?? '');
  const known = Object.entries<Parameter>({ ...provider?.parameters, timeout: TASK_PARAMETERS.timeout });
  const isUsual = ([name, { holds }]: [string, Parameter]): boolean =>
    holds === 'secret' || (holds === 'text' && !RARE_TEXTS.includes(name));
  const [first, ...usual] = known.filter(isUsual);
  const rare = known.filter((each) => !isUsual(each));
  const others = Object.keys(isRecord(written) ? written : {}).filter(
    (name) => !known.some(([each]) => each === name) && !Object.hasOwn(TASK_PARAMETERS, name),
  );
  const overrides = Object.entries<Parameter>(TASK_PARAMETERS).filter(
    ([name]) => !isTask && name !== 'timeout' && valueAt(written, name) !== undefined,
  );
  const field = ([name, parameter]: [string, Parameter]): ReactNode => (
    <ParameterField
      key={name}
      source={inside(place, name)}
      parameter={parameter}
      type={type}
      placeholder={inherited === undefined ? undefined : AS_THE_TASK}
      label={name === provider?.model ? 'Model' : LABELS[name]}
    />
  );

  return (
    <>
      <Columns>
        <ChoiceField
          source={inside(source, 'type')}
          label="Provider"
          titles={inherited === undefined ? TITLES : { '': AS_THE_TASK, ...TITLES }}
          onChoose={(chosen) => form.edit(providerChange(source, model, chosen, inherited))}
        />
        {first && field(first)}
      </Columns>
      <Shaped as="object" source={place}>
        {usual.length > 0 && <Columns>{usual.map(field)}</Columns>}
        <Fold source={place} keys={rare.map(([name]) => name)} title="Tuning">
          <Columns>{rare.filter(([, { holds }]) => holds !== 'flag').map(field)}</Columns>
          {rare.filter(([, { holds }]) => holds === 'flag').map(field)}
        </Fold>
        {overrides.map(field)}
        {others.length > 0 && (
          <Fold source={place} keys={others} title={`Other parameters (${others.length})`} startsOpen>
            <Hint>This provider does not read these. Empty one to remove it.</Hint>
            {others.map((name) => (
              <ParameterField key={name} source={inside(place, name)} label={name} parameter={UNREAD} />
            ))}
          </Fold>
        )}
      </Shaped>
    </>
  );
}
