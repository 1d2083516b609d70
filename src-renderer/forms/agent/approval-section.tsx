import type { ReactNode } from 'react';
import type { TIMEOUT_POLICIES } from '#shared/documents/approvals';
import { inside } from '#shared/problems/source';
import {
  CardList,
  ChipsField,
  ChoiceField,
  Columns,
  Fields,
  Hint,
  Section,
  TextField,
  UnknownFields,
  useValue,
  type FormProps,
  type Labels,
} from '../kit';

const ON_TIMEOUT: Record<(typeof TIMEOUT_POLICIES)[number], string> = {
  WAIT_INDEFINITELY: 'Keep waiting',
  AUTO_APPROVE: 'Approve',
  AUTO_REJECT: 'Reject',
  ABORT: 'Abort',
};

const RARE: readonly Labels[] = [
  { maxPausesPerTurn: 'Most pauses a turn', maxAutoApprovalsPerTurn: 'Most automatic approvals' },
  { onNoProgress: 'If the model repeats itself', inGroupTurns: 'In a group' },
];

const PAUSE = ['pendingMessage', 'pauseReason', 'approvalTimeout', 'timeoutPolicy'];

/** `toolApprovals`, of an agent or an LLM task. A task cannot exempt a tool, so it shows that list only if it has one. */
export function ApprovalSection({
  source,
  isOfTask,
}: FormProps & { readonly isOfTask?: boolean }): ReactNode {
  const exempt = inside(source, 'exempt');
  const showsExempt = useValue(exempt) !== undefined || !isOfTask;
  const rare = ['rules', ...RARE.flatMap(Object.keys)];
  return (
    <Section
      source={source}
      title="Tool approvals"
      paths={['requireApproval', 'exempt', ...PAUSE, ...rare].map((key) => [key])}
    >
      <ChipsField source={inside(source, 'requireApproval')} label="Tools that wait for a reviewer" />
      <Hint>
        Such as <code>book_*</code>, <code>mcp:*</code> or <code>http.post:/orders</code>.
      </Hint>
      {showsExempt && <ChipsField source={exempt} label="Except" />}
      <TextField
        source={inside(source, 'pendingMessage')}
        label="Message meanwhile"
        placeholder="Such as: A colleague is looking at {toolNames}."
      />
      <PauseFields source={source} />
      <Section source={source} title="Limits and rules" lines={RARE} paths={[['rules']]}>
        <CardList source={inside(source, 'rules')} noun="rule" create={() => ({ match: '' })}>
          {(rule) => (
            <>
              <Fields
                source={rule}
                lines={[{ match: 'For the tools', pendingMessage: 'Message meanwhile' }]}
              />
              <PauseFields source={rule} />
              <UnknownFields source={rule} />
            </>
          )}
        </CardList>
      </Section>
      <UnknownFields source={source} />
    </Section>
  );
}

export function PauseFields({ source }: FormProps): ReactNode {
  return (
    <>
      <TextField source={inside(source, 'pauseReason')} label="Reason shown to the reviewer" />
      <Columns>
        <TextField
          source={inside(source, 'approvalTimeout')}
          label="Time limit"
          placeholder="Such as PT15M"
        />
        <ChoiceField source={inside(source, 'timeoutPolicy')} label="When it is up" titles={ON_TIMEOUT} />
      </Columns>
    </>
  );
}
