import { useState, type ReactNode } from 'react';
import type { ModelAnswer } from '#shared/contract/model-answer';
import type { Prompt, ToolCall, ToolOffer } from '#shared/conversation/model';
import { isRecord } from '#shared/documents/fields';
import { call } from '../connection/client';
import { LongText } from '../inspector/events/prompt';
import { ModelAnswerFields, type OfferedTool } from '../mocks/model-answer-fields';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { showDialog } from '../ui/dialogs';
import { Fact, Facts } from '../ui/disclosure';
import { Section } from '../ui/pane';
import { attempt } from '../ui/toasts';

interface PromptProps {
  readonly prompt: Prompt;
}

export function AnswerButton({ prompt }: PromptProps): ReactNode {
  return (
    <Button onClick={() => attempt(showDialog((close) => <AnswerDialog prompt={prompt} onClose={close} />))}>
      Answer as the model
    </Button>
  );
}

export function WaitingPrompt({ prompt }: PromptProps): ReactNode {
  return (
    <Section title="Prompt" action={<AnswerButton prompt={prompt} />}>
      <Facts>
        {prompt.messages.map((message, at) => (
          <Fact key={at} label={message.role}>
            {message.text !== '' && <LongText text={message.text} />}
            {message.role === 'assistant' &&
              message.toolCalls?.map((made, nth) => (
                <LongText key={nth} text={`${made.name} ${made.arguments}`} />
              ))}
          </Fact>
        ))}
        {prompt.tools.length > 0 && (
          <Fact label="tools">{prompt.tools.map(({ name }) => name).join(', ')}</Fact>
        )}
      </Facts>
    </Section>
  );
}

export function WaitingCall({ toolCall }: { readonly toolCall: ToolCall }): ReactNode {
  return (
    <Section title="Arguments">
      <LongText text={toolCall.arguments} />
    </Section>
  );
}

function AnswerDialog({ prompt, onClose }: PromptProps & { readonly onClose: () => void }): ReactNode {
  const [answer, setAnswer] = useState<ModelAnswer>({ text: '' });
  return (
    <Dialog
      title="Answer as the model"
      description="The model is not asked. The turn goes on with your answer, up to the next breakpoint."
      submitLabel="Answer"
      onSubmit={() => call('debugger.answerAsModel', answer)}
      onClose={onClose}
      isWide
    >
      <ModelAnswerFields
        answer={answer}
        onChange={setAnswer}
        tools={prompt.tools.map(offered)}
        textLabel="Text beside the call"
      />
    </Dialog>
  );
}

function offered({ name, parameters: { properties } }: ToolOffer): OfferedTool {
  const names = isRecord(properties) ? Object.keys(properties) : [];
  return { name, blank: JSON.stringify(Object.fromEntries(names.map((each) => [each, ''])), null, 2) };
}
