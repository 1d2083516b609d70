import { expect, it } from 'vitest';
import { warningsOf } from '../../test-support/checks';

const naming = (agent: string) =>
  warningsOf({ 'agents/desk.json': {}, 'botbench.json': { format: 1, agent } }, 'unknown-usual-agent');

it('warns if the manifest’s agent is no agent’s file, and names the files', async () => {
  expect(await naming('agents/desk.json')).toEqual([]);
  expect(await naming('desk')).toMatchObject([
    { file: 'botbench.json', text: '"desk"', message: expect.stringContaining('one of: agents/desk.json.') },
  ]);
});
