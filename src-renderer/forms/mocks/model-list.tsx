import { useMemo, type ReactNode } from 'react';
import { isRecord } from '#shared/documents/fields';
import { inside } from '#shared/problems/source';
import type { Json } from '#shared/values/read-json';
import {
  CardList,
  Fields,
  Heading,
  JsonField,
  ListDetail,
  SchemaField,
  Section,
  textAt,
  TextField,
  UnknownFields,
  useValue,
  valueAt,
  type FormProps,
  type Labels,
  type RowText,
} from '../kit';

const CONDITIONS: readonly Labels[] = [
  { after: 'After the tool', result: 'With the result' },
  { previous: 'After the reply' },
  { system: 'With the system message' },
  { model: 'For the model', scenario: 'In the scenario' },
];

const TROUBLES: readonly Labels[] = [
  { status: 'Error status', fault: 'Fault' },
  { delay: 'Delay in ms', finish: 'Ends with' },
  { tokens: 'Tokens counted' },
];

export function ModelList({ source }: FormProps): ReactNode {
  const models = useMemo(() => inside(source, 'models'), [source]);
  return (
    <ListDetail
      source={models}
      noun="mock reply"
      advice="A mock reply answers in place of any model: on this input, say this or call that tool. The first that fits answers."
      create={() => ({ say: '' })}
      describe={describe}
      detail={(mock) => <ModelMockFields source={mock} />}
    />
  );
}

function describe(mock: Json): RowText {
  const tools = [valueAt(mock, 'call')].flat().map((call) => textAt(call, 'tool'));
  return {
    title: textAt(mock, 'input') || textAt(mock, 'after') || textAt(mock, 'result') || 'Any message',
    detail: [textAt(mock, 'model'), ...tools, textAt(mock, 'scenario'), textAt(mock, 'say')]
      .filter(Boolean)
      .join(' · '),
  };
}

function ModelMockFields({ source }: FormProps): ReactNode {
  const calls = inside(source, 'call');
  // One call may be written without a list around it.
  const isSingle = isRecord(useValue(calls));
  return (
    <>
      <SchemaField source={inside(source, 'input')} label="When the user says" />
      {isSingle ? (
        <>
          <Heading title="First it calls">The reply follows once the tool has answered.</Heading>
          <CallFields source={calls} />
        </>
      ) : (
        <CardList source={calls} label="First it calls" noun="tool call" create={() => ({ tool: '' })}>
          {(call) => <CallFields source={call} />}
        </CardList>
      )}
      <TextField source={inside(source, 'say')} label="The model says" rows={4} />
      <Fields
        source={source}
        lines={[{ template: 'Render {input} and {result} in the reply and the arguments' }]}
      />
      <Section source={source} title="More conditions" lines={CONDITIONS} />
      <Section source={source} title="Failures, delay and tokens" lines={TROUBLES} />
      <UnknownFields source={source} />
    </>
  );
}

function CallFields({ source }: FormProps): ReactNode {
  return (
    <>
      <TextField source={inside(source, 'tool')} label="Tool" />
      <JsonField source={inside(source, 'arguments')} label="Arguments" />
    </>
  );
}
