import type { ReactNode } from 'react';
import { TASK_PARAMETERS } from '#shared/documents/providers';
import { inside } from '#shared/problems/source';
import { TaskBreakpoints } from '../../debugger/task-breakpoints';
import { BeforeFields, ReplyInstructions } from '../http/instructions';
import {
  Fields,
  Fold,
  Hint,
  SchemaField,
  Section,
  UnknownFields,
  useValue,
  valueAt,
  type FormProps,
  type Labels,
} from '../kit';
import { CascadeFields } from './cascade-fields';
import { ModelFields } from './model-fields';
import { ParameterField } from './parameter-field';
import { RetrySection } from './retry-section';
import { ToolSections } from './tool-sections';

type TaskParameter = keyof typeof TASK_PARAMETERS;

const RARE = {
  description: 'Description',
  responseMetadataObjectName: 'Keep the metadata as',
  inputPricePer1M: 'Price of a million tokens sent',
  outputPricePer1M: 'Price of a million tokens received',
  streamingTimeoutSeconds: 'Streaming timeout in seconds',
  maxSystemPromptChars: 'Most characters of the system message',
  identityMasking: 'Identity masking',
  counterweight: 'Counterweight',
  multimodal: 'Attachments',
  knowledgeBases: 'Knowledge bases',
  enableWorkflowRag: 'Search all knowledge bases of the workflow',
  ragDefaults: 'Defaults for knowledge bases',
};

export function TaskFields({ source }: FormProps): ReactNode {
  const parameters = inside(source, 'parameters');
  const written = useValue(parameters);
  const parameter = (
    name: TaskParameter,
    label: string,
    more?: { rows?: number; placeholder?: string },
  ): ReactNode => (
    <ParameterField
      source={inside(parameters, name)}
      parameter={TASK_PARAMETERS[name]}
      label={label}
      {...more}
    />
  );
  const ifWritten = (name: TaskParameter, label: string): ReactNode =>
    valueAt(written, name) !== undefined && parameter(name, label);
  const within = (...names: TaskParameter[]): string[][] => names.map((name) => ['parameters', name]);

  return (
    <>
      <Fields source={source} lines={[{ id: 'Name', actions: 'On the actions' }]} />
      <ModelFields source={source} isTask />
      {parameter('systemMessage', 'System message', {
        rows: 7,
        placeholder: 'Such as: You help {properties.name} to plan a journey. Be brief.',
      })}
      <Hint>
        A template: type {'{'} for the values that it can use, and \{'{'} for a brace.
      </Hint>
      {parameter('addToOutput', 'Show the reply to the user')}
      <Section
        source={source}
        title="History"
        lines={[
          {
            conversationHistoryLimit: 'Turns to send',
            maxContextTokens: 'Or most tokens',
            anchorFirstSteps: 'First messages kept',
          },
        ]}
        paths={within('prompt', 'includeFirstAgentMessage', 'logSizeLimit')}
      >
        {ifWritten('logSizeLimit', 'Turns to send (overrides the above)')}
        {parameter('includeFirstAgentMessage', 'Send the first message too')}
        {parameter('prompt', 'Send instead of the last message')}
      </Section>
      <Section
        source={source}
        title="JSON reply"
        paths={[...within('convertToObject', 'responseSchema'), ['jsonResponseFormat']]}
      >
        {parameter('convertToObject', 'Ask for JSON, and parse it')}
        {parameter('responseSchema', 'Shape of the object')}
        <Fields source={source} lines={[{ jsonResponseFormat: 'Demand JSON in the request' }]} />
      </Section>
      <Section
        source={source}
        title="Look up first"
        lines={[{ httpCallRag: 'HTTP call', maxRagContextChars: 'Most characters' }]}
      />
      <ToolSections source={source} />
      <Fold source={source} keys={[]} title="Breakpoints">
        <TaskBreakpoints source={source} />
      </Fold>
      <Section source={source} title="Cascade" paths={[['modelCascade']]}>
        <CascadeFields task={source} />
      </Section>
      <SummarySection source={inside(source, 'conversationSummary')} />
      <ValidationSection source={inside(source, 'responseValidation')} />
      <RetrySection source={inside(source, 'retry')} />
      <BeforeFields source={inside(source, 'preRequest')} />
      <Section
        source={source}
        title="After the reply"
        lines={[{ responseObjectName: 'Name of the reply' }]}
        paths={[['postResponse']]}
      >
        <ReplyInstructions source={inside(source, 'postResponse')} />
        <UnknownFields source={inside(source, 'postResponse')} />
      </Section>
      <Fold source={source} keys={Object.keys(RARE)} title="More settings">
        {Object.entries(RARE).map(([key, label]) => (
          <SchemaField key={key} source={inside(source, key)} label={label} />
        ))}
      </Fold>
      <UnknownFields source={source} />
    </>
  );
}

function SummarySection({ source }: FormProps): ReactNode {
  const lines: Labels[] = [
    { enabled: 'Summarise older turns' },
    {
      recentWindowSteps: 'Turns kept whole',
      maxSummaryTokens: 'Most tokens',
      maxRecallTurns: 'Turns to recall',
    },
    { llmProvider: 'Provider of the summary', llmModel: 'Model of the summary' },
    { summarizationPrompt: 'Instruction' },
    { excludePropertiesFromSummary: 'Leave out what properties hold' },
  ];
  return (
    <Section source={source} title="Summary" lines={lines}>
      <UnknownFields source={source} />
    </Section>
  );
}

function ValidationSection({ source }: FormProps): ReactNode {
  const lines: Labels[] = [
    { enabled: 'Inspect each reply' },
    { onEmpty: 'If it is blank', onTruncation: 'If it is cut off', onRefusal: 'If it refuses' },
    { onContentFilter: 'If it is filtered', onStreamingTimeout: 'If the stream times out' },
  ];
  return (
    <Section source={source} title="Validation" lines={lines}>
      <UnknownFields source={source} />
    </Section>
  );
}
