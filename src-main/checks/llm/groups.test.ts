import { expect, it } from 'vitest';
import { projectErrors } from '#main/checks/check';
import { Project } from '#main/project/project';
import { temporaryFolder } from '../../../test-support/folders';
import { botOf, testMistakes, type Mistake } from '../../../test-support/mistakes';

const AGENT = { agentId: 'agents/main.json' };
const PERSON = { agentId: 'ann', displayName: 'Ann', memberType: 'HUMAN' };
const INNER = { agentId: 'groups/inner.json', memberType: 'GROUP' };

function groupOf(fields: object, inner: object = {}): Mistake['wrong'] {
  return {
    ...botOf(),
    'groups/inner.json': { name: 'Inner', members: [AGENT], ...inner },
    'groups/panel.json': { name: 'Panel', members: [AGENT], ...fields },
  };
}

const members = (...list: object[]): Mistake['wrong'] => groupOf({ members: list });
const debate = (...roles: string[]): Mistake['wrong'] =>
  groupOf({ style: 'DEBATE', members: roles.map((role) => ({ ...AGENT, role })) });

// prettier-ignore
testMistakes([
  { code: 'group-unknown-member', about: 'a name without its folder', wrong: members({ agentId: 'main' }), text: '"main"', hasFix: true, right: [members(AGENT, PERSON, INNER, { agentId: '5f1a2b3c4d5e6f7a8b9c0d1e' })] },
  { code: 'group-unknown-member', about: 'a group taken for an agent', wrong: members({ agentId: INNER.agentId }), text: '"groups/inner.json"', right: [] },
  { code: 'group-unknown-member', about: 'the moderator', wrong: groupOf({ moderatorAgentId: 'agents/chairperson.json' }), text: '"agents/chairperson.json"', right: [groupOf({ moderatorAgentId: '' })] },
  { code: 'group-no-members', about: 'an empty list', wrong: members(), text: '[]', right: [members(AGENT)] },
  { code: 'group-no-phases', about: 'a custom style', wrong: groupOf({ style: 'CUSTOM' }), text: '"CUSTOM"', right: [groupOf({ style: 'CUSTOM', phases: [{ type: 'OPINION' }] })] },
  { code: 'group-missing-role', about: 'a debate', wrong: debate('PRO', 'PRO'), text: '"DEBATE"', right: [debate('pro', 'CON')] },
  { code: 'group-missing-role', about: 'a phase', wrong: groupOf({ phases: [{ participants: 'ROLE:judge' }] }), text: '"ROLE:judge"', right: [groupOf({ phases: [{ participants: 'ALL' }] })] },
  { code: 'group-contains-itself', about: 'directly', wrong: members({ ...INNER, agentId: 'groups/panel.json' }), text: '"groups/panel.json"', right: [members(INNER)] },
  { code: 'group-same-name', about: 'two files', wrong: groupOf({ name: 'Inner' }), text: '"Inner"', right: [groupOf({ name: undefined }, { name: undefined })] },
]);

const vote = (voteConfig?: object): object => ({
  phases: [{ type: 'VOTE', turnOrder: 'PARALLEL', voteConfig }],
});
const facilitator = (fields: object): object => ({ facilitator: { enabled: true, ...AGENT, ...fields } });

// prettier-ignore
it.each<[string, object, object]>([
  ['100 members', { members: Array(101).fill(AGENT) }, { members: Array(100).fill(AGENT) }],
  ['50 rounds', { maxRounds: 51 }, { maxRounds: 50 }],
  ['must not see each other', { phases: [{ type: 'VOTE' }] }, vote()],
  ['two options', vote({ optionsSource: 'EXPLICIT', options: ['a'] }), vote({ optionsSource: 'EXPLICIT', options: ['a', 'b'] })],
  ['break a tie', vote({ tiePolicy: 'HUMAN_DECIDES' }), vote({ tiePolicy: 'NO_DECISION' })],
  ['negative', vote({ weights: { a: -1 } }), vote({ weights: { a: 0 } })],
  ['"displayName"', { members: [{ ...PERSON, displayName: ' ' }] }, { members: [PERSON] }],
  ['cannot join', { style: 'PEER_REVIEW', members: [PERSON] }, { style: 'DELPHI', members: [PERSON] }],
  ['ISO 8601', { humanMemberConfig: { turnTimeout: '5m' } }, { humanMemberConfig: { turnTimeout: 'PT5M' } }],
  ['names no agent', facilitator({ agentId: '' }), facilitator({ agentId: '', enabled: false })],
  ['EACH_REPEAT', facilitator({ allowedMoves: ['END_PHASE'] }), facilitator({ allowedMoves: ['END_PHASE'], checkAfter: 'EACH_REPEAT' })],
  ['"escalateTo"', facilitator({ allowedMoves: ['ESCALATE_HUMAN'] }), facilitator({ allowedMoves: ['ESCALATE_HUMAN'], escalateTo: 'ann' })],
  ['100 moves', facilitator({ maxMovesPerDiscussion: 101 }), facilitator({ maxMovesPerDiscussion: 100 })],
])('invalid-group: %s', async (words, wrong, right) => {
  const errorsOf = async (fields: object) => projectErrors(await Project.open(temporaryFolder(groupOf(fields))));
  expect(await errorsOf(wrong)).toMatchObject([{ code: 'invalid-group', message: expect.stringContaining(words) as string }]);
  expect(await errorsOf(right)).toEqual([]);
});
