import { useRef, type KeyboardEvent, type ReactNode } from 'react';
import { HTTP_METHODS } from '#shared/documents/http';
import { inside } from '#shared/problems/source';
import { matchesShortcut } from '../../ui/shortcut';
import {
  ChipsField,
  ChoiceField,
  Columns,
  Fold,
  MapField,
  SchemaField,
  SchemaFields,
  SwitchField,
  textAt,
  TextField,
  UnknownFields,
  useValue,
  valueAt,
  type FormProps,
} from '../kit';
import styles from './http.module.css';
import { useInsertion } from './insertion';
import { BeforeFields, ReplyInstructions } from './instructions';
import { SendPanel, TO_REPLY } from './send-panel';

const METHODS = Object.fromEntries(HTTP_METHODS.map((method) => [method, method]));

const RARE = {
  responseHeaderObjectName: 'Keep the headers of the reply as',
  fireAndForget: 'Do not wait for the reply',
  timeoutInMillis: 'Timeout in milliseconds',
  maxResponseSizeInBytes: 'Most characters to keep',
  description: 'Description for an LLM',
  parameters: 'Parameters for an LLM',
};

const WITHOUT_EFFECT = ['isBatchCalls', 'iterationObjectName'];

export function CallFields({ source }: FormProps): ReactNode {
  const root = useRef<HTMLDivElement>(null);
  const call = useValue(source);
  const insertion = useInsertion(source);

  function onKeyDown(event: KeyboardEvent): void {
    if (!matchesShortcut(event.nativeEvent, TO_REPLY)) return;
    event.preventDefault();
    root.current?.querySelector<HTMLElement>('[role="tree"][aria-label="Reply"]')?.focus();
  }

  return (
    <div ref={root} className={styles.call} onFocus={insertion.onFocus} onKeyDown={onKeyDown}>
      <Columns>
        <TextField source={inside(source, 'name')} />
        <ChipsField source={inside(source, 'actions')} label="On the actions" />
      </Columns>
      <RequestFields source={inside(source, 'request')} />
      <div className={styles.keep}>
        <SwitchField source={inside(source, 'saveResponse')} label="Keep the reply as" />
        <TextField source={inside(source, 'responseObjectName')} label="Name of the reply" isBare />
      </div>
      <SendPanel source={source} insertion={insertion} />
      <ReplyFields source={inside(source, 'postResponse')} />
      <BeforeFields source={inside(source, 'preRequest')} />
      <Fold source={source} keys={[...Object.keys(RARE), ...WITHOUT_EFFECT]} title="More settings">
        {Object.entries(RARE).map(([key, label]) => (
          <SchemaField key={key} source={inside(source, key)} label={label} />
        ))}
        {WITHOUT_EFFECT.map(
          (key) => valueAt(call, key) !== undefined && <SchemaField key={key} source={inside(source, key)} />,
        )}
      </Fold>
      <UnknownFields source={source} />
    </div>
  );
}

function RequestFields({ source }: FormProps): ReactNode {
  const request = useValue(source);
  const has = (key: string): boolean => Object.keys(valueAt(request, key) ?? {}).length > 0;
  const sendsBody = /^p/i.test(textAt(request, 'method'));
  return (
    <>
      <TextField
        source={{ file: source.file, path: ['targetServerUrl'] }}
        label="Server, for all calls in this file"
        placeholder="Such as https://api.example.com"
      />
      <div className={styles.address}>
        <ChoiceField source={inside(source, 'method')} titles={METHODS} />
        <TextField source={inside(source, 'path')} placeholder="Such as /weather/{properties.city}" />
      </div>
      <Fold source={source} keys={['queryParams']} title="Query" startsOpen={has('queryParams')}>
        <MapField source={inside(source, 'queryParams')} label="Query" noun="parameter" isBare />
      </Fold>
      <Fold source={source} keys={['headers']} title="Headers" startsOpen={has('headers')}>
        <MapField source={inside(source, 'headers')} noun="header" isBare />
      </Fold>
      <Fold
        key={String(sendsBody)}
        source={source}
        keys={['contentType', 'body']}
        title="Body"
        startsOpen={sendsBody || has('body')}
      >
        <TextField source={inside(source, 'contentType')} />
        <TextField source={inside(source, 'body')} multiline rows={5} isBare />
      </Fold>
      <UnknownFields source={source} />
    </>
  );
}

function ReplyFields({ source }: FormProps): ReactNode {
  const retry = inside(source, 'retryApiCallInstruction');
  return (
    <>
      <ReplyInstructions source={source} />
      <Fold source={retry} title="Retry" startsOpen={useValue(retry) !== undefined}>
        <SchemaFields source={retry} />
      </Fold>
      <UnknownFields source={source} />
    </>
  );
}
