import type { ReactNode } from 'react';
import type { LlmEvent } from '#shared/trace/llm';
import { SourceLink } from '../../editor/source-link';
import { Fact } from '../../ui/disclosure';
import { ValueText } from '../../ui/value';

export function LlmFact(event: LlmEvent): ReactNode {
  const [label, subject, detail] = gistOf(event);
  return (
    <Fact label={label}>
      <SourceLink source={event.source}>{subject}</SourceLink>{' '}
      {detail !== undefined && <ValueText value={detail} />}
    </Fact>
  );
}

function gistOf(event: LlmEvent): [label: string, subject: string, detail?: string] {
  switch (event.kind) {
    case 'llm-task':
      return ['Task', event.id ?? 'Unnamed'];
    case 'llm-call':
      return ['Model', event.model ?? event.provider, event.failure?.message ?? event.reply?.text];
    case 'llm-retry':
      return ['Retry', `Attempt ${event.attempt}`, event.reason];
    case 'llm-tool-call':
      return ['Tool', event.call.name, event.call.arguments];
    case 'llm-agent-run':
      return ['Agent', event.source.file, event.reply];
    case 'llm-tool-result':
      return ['Result', event.outcome, event.text];
    case 'llm-approval':
      return ['Paused', event.reason];
    case 'llm-cascade':
      return ['Cascade', `${event.model}: ${event.verdict}`, event.reason];
    case 'llm-validation':
      return ['Validation', event.action, event.fault];
    case 'llm-reply':
      return ['Reply', event.isShown ? 'shown' : 'not shown'];
    case 'llm-summary':
      return ['Summary', `Turns 1 to ${event.turns}`, event.text];
  }
}
