import type { ReactNode } from 'react';
import type { GROUP_STYLES } from '#shared/documents/group';
import { inside } from '#shared/problems/source';
import {
  CardList,
  ChoiceField,
  Columns,
  Fields,
  Fold,
  Hint,
  NumberField,
  Page,
  SchemaField,
  Section,
  textAt,
  UnknownFields,
  useValue,
  type FormProps,
  type Labels,
} from '../kit';
import { AgentChoice } from '../trigger/agent-choice';
import { Discuss } from './discuss';
import { Members } from './members';

const STYLES: Record<(typeof GROUP_STYLES)[number], { title: string; course: string }> = {
  ROUND_TABLE: {
    title: 'Round table',
    course: 'Everyone speaks in each round and hears the others. The moderator sums up.',
  },
  PEER_REVIEW: {
    title: 'Peer review',
    course: 'Everyone answers, criticises the others and revises. The moderator sums up.',
  },
  DEVIL_ADVOCATE: {
    title: 'Devil’s advocate',
    course: 'The member with the role DEVIL_ADVOCATE challenges the answers, and the others defend them.',
  },
  DELPHI: {
    title: 'Delphi',
    course: 'Everyone answers alone, then again after reading the others without their names.',
  },
  DEBATE: { title: 'Debate', course: 'The roles PRO and CON argue and rebut. The moderator judges.' },
  TASK_FORCE: { title: 'Task force', course: 'Tasks are planned, carried out by the members, and verified.' },
  NEGOTIATION: { title: 'Negotiation', course: 'The members make proposals and bargain until they agree.' },
  CUSTOM: { title: 'Phases of your own', course: 'The phases below run in order.' },
};
const TITLES = Object.fromEntries(Object.entries(STYLES).map(([style, { title }]) => [style, title]));
const COURSES = new Map(Object.entries(STYLES).map(([style, { course }]) => [style, course]));

const PROTOCOL: readonly Labels[] = [
  { agentTimeoutSeconds: 'Seconds for a member', onAgentFailure: 'If one fails', maxRetries: 'Retries' },
  { onMemberUnavailable: 'If one is not deployed', maxTurns: 'Most contributions' },
  { maxCostPerDiscussion: 'Most dollars', onCostExceeded: 'When they are spent' },
];

const PHASE_MORE: readonly Labels[] = [
  { inputTemplate: 'Message to a speaker' },
  { targetEachPeer: 'Answer each other member separately' },
  { requiresApproval: 'Wait for a reviewer afterwards' },
  { allowAbstention: 'A speaker may pass' },
  { skipIf: 'Leave out if' },
  { convergence: 'Stop on agreement' },
  { voteConfig: 'Vote' },
];

const RARE = {
  recordDissents: 'Record objections to the summary',
  tasks: 'Tasks',
  taskListConfig: 'Tasks that members add',
  dynamicAgents: 'Bringing in other agents',
  facilitator: 'Facilitator',
  hitlConfig: 'Pauses for a reviewer',
  humanMemberConfig: 'Human members',
  contextWindow: 'Long transcripts',
  artifactConfig: 'Shared documents',
  retroConfig: 'Lessons',
};

export function GroupForm({ source }: FormProps): ReactNode {
  const style = textAt(useValue(inside(source, 'style'))) || 'ROUND_TABLE';
  const protocol = inside(source, 'protocol');
  return (
    <Page>
      <Fields source={source} lines={[{ name: 'Name', description: 'Description' }]} />
      <Columns>
        <ChoiceField source={inside(source, 'style')} titles={TITLES} />
        <NumberField source={inside(source, 'maxRounds')} label="Rounds" />
        <AgentChoice source={inside(source, 'moderatorAgentId')} label="Moderator" />
      </Columns>
      <Hint>{COURSES.get(style)}</Hint>
      <Discuss key={source.file} group={source.file} />
      <Members source={inside(source, 'members')} />
      <Section source={source} title="Phases of your own" paths={[['phases']]}>
        <Phases source={inside(source, 'phases')} />
      </Section>
      <Section source={protocol} title="Limits and failures" lines={PROTOCOL}>
        <UnknownFields source={protocol} />
      </Section>
      <Fold source={source} keys={Object.keys(RARE)} title="More settings">
        {Object.entries(RARE).map(([key, label]) => (
          <SchemaField key={key} source={inside(source, key)} label={label} />
        ))}
      </Fold>
      <UnknownFields source={source} />
    </Page>
  );
}

function Phases({ source }: FormProps): ReactNode {
  return (
    <CardList
      source={source}
      isBare
      noun="phase"
      whenEmpty="The style gives the phases. Any that you add here replace them all."
      create={() => ({
        name: '',
        type: 'OPINION',
        participants: 'ALL',
        turnOrder: 'SEQUENTIAL',
        contextScope: 'FULL',
        repeats: 1,
      })}
    >
      {(phase) => (
        <>
          <Fields source={phase} lines={[{ name: 'Name', type: 'Type', repeats: 'Repeats' }]} />
          <Columns>
            <SchemaField source={inside(phase, 'participants')} label="Speakers" />
            <SchemaField source={inside(phase, 'turnOrder')} label="Order" />
            <SchemaField source={inside(phase, 'contextScope')} label="They see" />
          </Columns>
          <Section source={phase} title="More" lines={PHASE_MORE} />
          <UnknownFields source={phase} />
        </>
      )}
    </CardList>
  );
}
