import type { ReactNode } from 'react';
import type { Stop } from '#shared/conversation/stops';
import { describeStimulus } from '../chat/stimulus-text';
import { SourceLink } from '../editor/source-link';
import { Button } from '../ui/button';
import { Faint } from '../ui/pane';
import { attempt } from '../ui/toasts';
import { Notice } from '../ui/tone';
import { AnswerButton } from './model-stop';
import { abort, go, useDebugger } from './store';

const WORDING: Record<Stop['kind'], readonly [before: string, after: string]> = {
  step: ['Before the step', ''],
  rule: ['The rule', 'has fired'],
  dialogue: ['The dialogue', 'is about to answer'],
  call: ['Before the call', ''],
  tool: ['Before the tool', ''],
  reply: ['The call', 'has its answer'],
  model: ['Before asking the model', ''],
  action: ['The action', 'was emitted'],
  property: ['The property', 'was written'],
};

export function StopText({ stop: { kind, name, source } }: { readonly stop: Stop }): ReactNode {
  const [before, after] = WORDING[kind];
  return (
    <>
      {before} <SourceLink source={source}>{name || 'without a name'}</SourceLink> {after}
    </>
  );
}

/** Stands in the chat for the turn that has not ended yet. */
export function PauseNotice(): ReactNode {
  const pause = useDebugger((view) => view.pause);
  if (!pause) return null;
  return (
    <Notice
      tone="warning"
      title="Paused in the debugger"
      isUrgent
      actions={
        <>
          <Button variant="primary" onClick={() => attempt(go('breakpoint'))}>
            Continue
          </Button>
          <Button onClick={() => attempt(go('stop'))}>Step</Button>
          <Button onClick={() => attempt(abort())}>Abort</Button>
          {pause.stop.asking && <AnswerButton prompt={pause.stop.asking.prompt} />}
        </>
      }
    >
      <p>
        <StopText stop={pause.stop} />
      </p>
      <Faint>In the turn “{describeStimulus(pause.stimulus)}”</Faint>
    </Notice>
  );
}
