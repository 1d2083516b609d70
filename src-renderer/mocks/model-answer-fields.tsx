import { useId, type ReactNode } from 'react';
import type { ModelAnswer } from '#shared/contract/model-answer';
import { CodeInput, Field, TextInput } from '../ui/field';
import { ViewSwitch } from '../ui/view-switch';
import styles from './mocks.module.css';

const [SAY, CALL] = ['Say a text', 'Call a tool'] as const;

export interface OfferedTool {
  readonly name: string;
  /** Arguments to start from. */
  readonly blank: string;
}

interface ModelAnswerFieldsProps {
  readonly answer: ModelAnswer;
  readonly onChange: (answer: ModelAnswer) => void;
  readonly tools?: readonly OfferedTool[];
  /** What the text is called beside a call. */
  readonly textLabel: string;
}

export function ModelAnswerFields({
  answer,
  onChange,
  tools = [],
  textLabel,
}: ModelAnswerFieldsProps): ReactNode {
  const list = useId();
  const { text, call } = answer;
  const callOf = (tool: string): ModelAnswer['call'] => ({
    tool,
    arguments: tools.find(({ name }) => name === tool)?.blank ?? call?.arguments ?? '{}',
  });
  return (
    <>
      <div className={styles.row}>
        <ViewSwitch
          label="What the model does"
          choices={[SAY, CALL]}
          current={call ? CALL : SAY}
          onChange={(choice) =>
            onChange({
              text,
              call:
                choice === CALL
                  ? (call ?? callOf(tools.length === 1 ? (tools[0]?.name ?? '') : ''))
                  : undefined,
            })
          }
        />
      </div>
      {call && (
        <>
          <Field label="Tool">
            {(control) => (
              <>
                <TextInput
                  {...control}
                  required
                  list={list}
                  value={call.tool}
                  onChange={(tool) => onChange({ text, call: callOf(tool) })}
                />
                <datalist id={list}>
                  {tools.map(({ name }) => (
                    <option key={name} value={name} />
                  ))}
                </datalist>
              </>
            )}
          </Field>
          <Field label="Arguments">
            {(control) => (
              <CodeInput
                {...control}
                rows={4}
                value={call.arguments}
                onChange={(typed) => onChange({ text, call: { ...call, arguments: typed } })}
              />
            )}
          </Field>
        </>
      )}
      <Field label={call ? textLabel : 'Reply'}>
        {(control) => (
          <CodeInput
            {...control}
            autoFocus
            rows={call ? 2 : 6}
            value={text}
            onChange={(typed) => onChange({ call, text: typed })}
          />
        )}
      </Field>
    </>
  );
}
