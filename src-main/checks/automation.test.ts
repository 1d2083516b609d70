import { expect, it } from 'vitest';
import { Project } from '#main/project/project';
import { temporaryFolder } from '../../test-support/folders';
import { automation } from './automation';

const agentId = 'agents/main.json';
const trigger = (deployment: object, intent = 'desk') => ({
  intent,
  agentDeployments: [{ agentId, ...deployment }],
});
const schedule = (timing: object) => ({ 'schedules/a.json': { agentId, message: 'hi', ...timing } });
const text = { type: 'string', value: 'de' };

async function codesIn(files: object) {
  const project = await Project.open(temporaryFolder({ [agentId]: {}, ...files }));
  return automation(project, project.files()).map(({ code }) => code);
}

it.each([
  [
    'unknown-agent',
    { 'triggers/a.json': trigger({ agentId: 'agents/gone.json' }) },
    { 'triggers/a.json': trigger({ agentId: 'a'.repeat(24) }) },
  ],
  [
    'trigger-language',
    { 'triggers/a.json': trigger({ initialContext: { lang: text } }) },
    { 'triggers/a.json': trigger({ initialContext: { language: text } }) },
  ],
  [
    'duplicate-trigger',
    { 'triggers/a.json': trigger({}), 'triggers/b.json': trigger({}) },
    { 'triggers/a.json': trigger({}), 'triggers/b.json': trigger({}, 'Desk') },
  ],
  [
    'invalid-schedule',
    schedule({ cronExpression: '0 9 L * *' }),
    schedule({ cronExpression: '5/15 9-17 * jan,JUL mon-fri' }),
  ],
  [
    'invalid-schedule',
    schedule({ oneTimeAt: 'tomorrow' }),
    schedule({ oneTimeAt: '2030-01-01T09:00:00+01:00' }),
  ],
  [
    'invalid-schedule',
    schedule({ heartbeatIntervalSeconds: 59 }),
    schedule({ heartbeatIntervalSeconds: 60 }),
  ],
])('finds %s, and lets its near miss pass', async (code, mistake, nearMiss) => {
  expect([await codesIn(mistake), await codesIn(nearMiss)]).toEqual([[code], []]);
});
